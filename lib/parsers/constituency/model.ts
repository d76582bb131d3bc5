import { fileURLToPath } from 'node:url';
import { Graph } from '../../learn/graph.js';
import { decodeParameters, encodeTensor, readModelFile, writeModelFile } from '../../learn/model-file.js';
import type { Parameters } from '../../learn/parameters.js';
import { fileError } from '../../syntax/errors.js';
import { VECTOR_LEVELS } from '../encoder/vectors.js';
import { Network, networkShapes, type Blueprint } from './network.js';

export const SHIPPED_MODEL = fileURLToPath(new URL('../../../../models/english.model', import.meta.url));

/** A network with its weights, ready to run. */
export interface Model {
  network: Network;
  graph: Graph;
}

/** `provenance` records the data, the settings and the figures on dev, for people to read. */
export function saveModel(file: string, blueprint: Blueprint, parameters: Parameters, provenance: unknown): void {
  const tensors = Object.entries(parameters.shapes).map(([name, { rows, cols, kind }]) =>
    encodeTensor(
      name,
      parameters.floats(name),
      cols,
      rows === 1 ? 'float32' : 'int8',
      kind === 'weights' || kind === 'bias' ? 127 : VECTOR_LEVELS,
    ),
  );
  writeModelFile(file, { kind: 'parser', content: { provenance, ...blueprint }, tensors });
}

export function readModel(file: string): Model {
  const { content, tensors } = readModelFile<Blueprint>(file, 'parser');
  try {
    return { network: new Network(content), graph: new Graph(decodeParameters(tensors, networkShapes(content))) };
  } catch (error) {
    throw fileError(error, file);
  }
}
