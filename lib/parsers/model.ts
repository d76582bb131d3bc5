import { Arena } from '../learn/arena.js';
import { Graph } from '../learn/graph.js';
import { decodeParameters, readModelFile } from '../learn/model-file.js';
import type { Shapes } from '../learn/parameters.js';

import { fileError } from '../syntax/errors.js';
import { keepingModels } from './annotator.js';
import { Network, networkShapes, type Blueprint } from './constituency/network.js';
import { SHIPPED_MODEL } from './shipped.js';
import { traceShapes, type TraceBlueprint } from './traces/network.js';
import { Tracer } from './traces/tracer.js';

export interface ModelBlueprint extends Blueprint {
  traces?: TraceBlueprint;
}

export interface ModelContent extends ModelBlueprint {
  /**
   * The training run: its data, with any model that it started from, its best epoch and its figures on dev. It is there
   * for people to read.
   */
  provenance: Record<string, unknown>;
}

/** The networks with their weights, ready to run. */
export interface Model {
  network: Network;
  tracer?: Tracer;
  graph: Graph;
}

export function modelShapes(blueprint: ModelBlueprint): Shapes {
  const { traces, settings } = blueprint;
  return { ...networkShapes(blueprint), ...(traces && traceShapes(traces, 2 * settings.hiddenSize)) };
}

export function networksOf(blueprint: ModelBlueprint): Omit<Model, 'graph'> {
  return { network: new Network(blueprint), tracer: blueprint.traces && new Tracer(blueprint.traces) };
}

const load = keepingModels((file): Model => {
  const arena = new Arena();
  const { content, tensors } = readModelFile<ModelContent>(file, 'parser', arena);
  try {
    return { ...networksOf(content), graph: new Graph(decodeParameters(tensors, modelShapes(content), arena)) };
  } catch (error) {
    throw fileError(error, file);
  }
});

export function loadModel(file = SHIPPED_MODEL): Model {
  return load(file);
}
