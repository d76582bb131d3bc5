// A run of the trainer for the neural dependency parser.
import { existsSync } from 'node:fs';
import { batchesOf } from '../../../learn/batches.js';
import type { FitOptions } from '../../../learn/checkpoint.js';
import { fit, type Course, type Schedule } from '../../../learn/fit.js';
import { storedTensors, writeModelFile } from '../../../learn/model-file.js';
import { packageFile } from '../../../package-file.js';
import type { Token } from '../../../syntax/sentence.js';
import { tokensWithNoise } from '../../training/noise.js';
import { carryOver, encoderFor, randomParameters, type Beginning, type Classes } from '../../training/start.js';
import { describeData, drawShards, type Treebank } from '../../training/treebanks.js';
import { devFigures, devInputs, meritOf, summarise } from '../dev.js';
import { collectDependencyLabels } from '../inventory.js';
import type { DependencyAnalysis, DependencyInput } from '../parser.js';
import type { DependencyExample } from './learner.js';
import { dependencyShapes, type DependencySettings, type NeuralBlueprint } from './network.js';

export interface NeuralSettings extends DependencySettings, Schedule {
  batchWords: number;
}

export const DEFAULT_NEURAL_SETTINGS: NeuralSettings = {
  wordSize: 96,
  spellingSize: 64,
  spellingBuckets: 24000,
  layers: 2,
  hiddenSize: 200,
  arcSize: 256,
  relationSize: 128,
  dropout: 0.3,
  epochs: 12,
  batchWords: 1200,
  learningRate: 0.002,
  weightDecay: 0.04,
  shards: 2,
  seed: 1,
};

function classesOf({ labels }: NeuralBlueprint): Classes {
  return { tags: [labels.tags], relations: [labels.relations] };
}

/** Keeps the best model on dev in the file `out`, and tells whether it reached the end. */
export function trainNeural(
  data: Beginning & { treebanks: Treebank<Token[]>[]; dev: Token[][] },
  given: NeuralSettings,
  out: string,
  options: FitOptions,
): Promise<boolean> {
  const { treebanks, dev, vectors, start } = data;
  const trees = treebanks.flatMap((treebank) => treebank.trees);
  const { settings, vocabulary } = encoderFor(data, given, () => trees.flat().map(({ word }) => word));
  const blueprint: NeuralBlueprint = { method: 'neural', settings, labels: collectDependencyLabels(trees), vocabulary };
  const parameters = randomParameters(dependencyShapes(blueprint), vocabulary, settings.seed, vectors);
  if (start) {
    const before = start.kind === 'dependency' ? classesOf(start.content as unknown as NeuralBlueprint) : {};
    carryOver(start.tensors, before, classesOf(blueprint), parameters);
  }

  const sources = {
    ...describeData(treebanks, dev, summarise),
    vectors: vectors?.data,
    start: start?.content.provenance,
  };
  const queries = batchesOf(devInputs(dev), ({ tokens }) => tokens.length, 4000);
  const course: Course<DependencyExample[], DependencyInput[], DependencyAnalysis[]> = {
    parameters,
    learner: { module: packageFile('dist/lib/parsers/dependency/neural/learner.js'), setup: blueprint },
    fingerprint: JSON.stringify({ ...sources, settings: { ...settings, epochs: undefined } }),
    shards: (epoch) =>
      drawShards(
        treebanks,
        settings,
        epoch,
        ({ length }) => length,
        (tokens, role, random) => ({ tokens: tokensWithNoise(tokens, random), silver: role === 'silver' }),
      ),
    evaluate: async (predict) => devFigures(dev, (await Promise.all(queries.map(predict))).flat()),
    merit: meritOf,
    hasModel: existsSync(out),
    save({ epoch, dev: figures }) {
      const content = { provenance: { data: sources, epoch, figures }, ...blueprint };
      writeModelFile(out, { kind: 'dependency', content, tensors: storedTensors(parameters) });
    },
  };
  return fit(course, settings, options);
}
