import { existsSync } from 'node:fs';
import { Scorer } from '../../evaluate/scorer.js';
import { batchesOf } from '../../learn/batches.js';
import { fit, type Course, type DevFigures, type FitOptions, type Schedule } from '../../learn/fit.js';
import { writeModelFile } from '../../learn/model-file.js';
import { Parameters } from '../../learn/parameters.js';
import { Random } from '../../learn/random.js';
import { packageFile } from '../../package-file.js';
import { chunksOf } from '../../syntax/chunks.js';
import { InputError } from '../../syntax/errors.js';
import { leavesOf, type Phrase } from '../../syntax/tree.js';
import { usualSpelling } from '../../text/spelling.js';
import type { Vocabulary } from '../encoder/encoder.js';
import { keyOf } from '../encoder/features.js';
import type { WordVectors } from '../encoder/vectors.js';
import { storedTensors } from '../model.js';
import { describeData, drawShards, type Treebank } from '../treebanks.js';
import type { Decisions } from './analyse.js';
import { taggedTokens, treeOf } from './annotate.js';
import { collectLabels, frequent, spansOf, type Labels } from './labels.js';
import type { Example } from './learner.js';

import { networkShapes, type Blueprint, type NetworkSettings } from './network.js';

export interface TrainingData {
  treebanks: Treebank[];
  dev: Phrase[];
  vectors?: WordVectors & { data: unknown };
}

export interface TrainingSettings extends NetworkSettings, Schedule {
  batchWords: number;
}

export const DEFAULT_SETTINGS: TrainingSettings = {
  wordSize: 96,
  spellingSize: 64,
  spellingBuckets: 24000,
  layers: 2,
  hiddenSize: 200,
  spanSize: 192,
  dropout: 0.25,
  epochs: 16,
  batchWords: 1000,
  learningRate: 0.003,
  weightDecay: 0.04,
  shards: 2,
  seed: 1,
};

/** A rarer word gets no vector of its own. */
const LEAST_COUNT = 4;

function wordsOf(tree: Phrase): string[] {
  return leavesOf(tree).map(({ word }) => word);
}

function collectVocabulary(trees: readonly Phrase[], vectors?: WordVectors): Vocabulary {
  const keys = trees.flatMap((tree) => wordsOf(tree).map((word) => keyOf(usualSpelling(word))));
  const learnt = frequent(keys, vectors ? LEAST_COUNT : 2);
  return { words: [...new Set([...learnt, ...(vectors?.words ?? [])])], learnt: learnt.length };
}

function startingParameters(blueprint: Blueprint, seed: number, vectors?: WordVectors): Parameters {
  const parameters = new Parameters(networkShapes(blueprint));
  parameters.initialise(new Random(seed));
  const frozen = parameters.floats('vectors');
  const rowOf = new Map(blueprint.vocabulary.words.map((key, row) => [key, row]));
  vectors?.words.forEach((key, row) => {
    frozen.set(
      vectors.values.subarray(row * vectors.size, (row + 1) * vectors.size),
      (rowOf.get(key) ?? 0) * vectors.size,
    );
  });
  return parameters;
}

export function exampleOf(tree: Phrase, labels: Labels, silver = false): Example {
  const spans = spansOf(tree);
  return {
    words: wordsOf(tree),
    silver,
    tags: leavesOf(tree).map(({ label }) => labels.tags.indexOf(label)),
    chunks: chunksOf(tree).map((chunk) => labels.chunks.indexOf(chunk)),
    starts: spans.map(({ start }) => start),
    ends: spans.map(({ end }) => end),
    chains: spans.map(({ chain }) => labels.chains.indexOf(chain)),
    functions: spans.map(({ functions }) => labels.functions.indexOf(functions)),
  };
}

async function evaluate(
  dev: readonly Phrase[],
  labels: Labels,
  predict: (sentences: string[][]) => Promise<Decisions[]>,
): Promise<DevFigures> {
  const sentences = dev.map(wordsOf);
  const analyses = (await Promise.all(batchesOf(sentences, ({ length }) => length, 4000).map(predict))).flat();
  const scorer = new Scorer();
  dev.forEach((gold, index) => {
    const tokens = taggedTokens(
      sentences[index].map((word) => ({ word })),
      analyses[index],
      labels,
    );
    scorer.add({ gold, tree: treeOf(tokens, analyses[index], labels) });
  });
  const { f1 = 0, tagAccuracy = 0 } = scorer.scores();
  return { F1: f1, tags: tagAccuracy };
}

/** Trains a tagger and parser, and keeps the best on dev in the file `out`. It tells whether it reached the end. */
export function trainParser(
  { treebanks, dev, vectors }: TrainingData,
  given: TrainingSettings,
  out: string,
  options: FitOptions,
): Promise<boolean> {
  const settings = { ...given, wordSize: vectors?.size ?? given.wordSize };
  const trees = treebanks.flatMap((treebank) => treebank.trees);
  const labels = collectLabels(trees);
  if (labels.chains.length === 0) throw new InputError('the training trees hold no phrase to learn from');
  const blueprint: Blueprint = { settings, labels, vocabulary: collectVocabulary(trees, vectors) };
  const parameters = startingParameters(blueprint, settings.seed, vectors);

  const data = { ...describeData(treebanks, dev), vectors: vectors?.data };
  const course: Course<Example[], string[][], Decisions[]> = {
    parameters,
    learner: { module: packageFile('dist/lib/parsers/constituency/learner.js'), setup: blueprint },
    // A run may be resumed with more epochs, or fewer.
    fingerprint: JSON.stringify({ ...data, settings: { ...settings, epochs: undefined } }),
    shards: (epoch) => drawShards(treebanks, settings, epoch, (tree, silver) => exampleOf(tree, labels, silver)),
    evaluate: (predict) => evaluate(dev, labels, predict),
    hasModel: existsSync(out),
    save({ epoch, dev: figures }) {
      const content = { provenance: { parser: { data, epoch, figures } }, ...blueprint };
      writeModelFile(out, { kind: 'parser', content, tensors: storedTensors(parameters) });
    },
  };
  return fit(course, settings, options);
}
