import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { hasPunctuationTag, matchBrackets, scoredBrackets } from '../../evaluate/scored-brackets.js';
import { percent, Tally } from '../../evaluate/tally.js';
import { writeTree } from '../../formats/ptb.js';
import { batchesOf } from '../../learn/batches.js';
import { fit, type Course, type DevFigures, type FitOptions, type Schedule } from '../../learn/fit.js';
import { Parameters } from '../../learn/parameters.js';
import { Random } from '../../learn/random.js';
import { chunksOf } from '../../syntax/chunks.js';
import { InputError } from '../../syntax/errors.js';
import { leavesOf, type Phrase } from '../../syntax/tree.js';
import { usualSpelling } from '../../text/spelling.js';
import type { Vocabulary } from '../encoder/encoder.js';
import { keyOf } from '../encoder/features.js';
import type { WordVectors } from '../encoder/vectors.js';
import type { Analysis } from './analyse.js';
import { taggedTokens, treeOf } from './annotate.js';
import { collectLabels, frequencies, spansOf, type Labels } from './labels.js';
import type { Example } from './learner.js';
import { saveModel } from './model.js';
import { networkShapes, type Blueprint, type NetworkSettings } from './network.js';
import { withNoise } from './noise.js';

export interface Treebank {
  name: string;
  trees: Phrase[];
  /** The share of its trees that an epoch draws. */
  share: number;
  /** Its trees are a parser's work. */
  silver: boolean;
}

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
  epochs: 20,
  batchWords: 1000,
  learningRate: 0.003,
  weightDecay: 0.04,
  shards: 2,
  seed: 1,
};

/** The bracket loss takes cubic time, and longer sentences are mostly lists. */
const LONGEST = 120;
/** A small treebank gets smaller batches, so that an epoch still has about this many steps. */
const LEAST_STEPS = 40;
/** A rarer word gets no vector of its own. */
const LEAST_COUNT = 4;

function wordsOf(tree: Phrase): string[] {
  return leavesOf(tree).map(({ word }) => word);
}

function collectVocabulary(trees: readonly Phrase[], vectors?: WordVectors): Vocabulary {
  const counts = frequencies(trees.flatMap((tree) => wordsOf(tree).map((word) => keyOf(usualSpelling(word)))));
  const learnt = [...counts].filter(([, count]) => count >= (vectors ? LEAST_COUNT : 2)).map(([key]) => key);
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

/** The shards of a batch take about the same time when they hold sentences of like length. */
function drawShards(
  treebanks: readonly Treebank[],
  labels: Labels,
  settings: TrainingSettings,
  epoch: number,
): (() => Example[])[] {
  const random = new Random(settings.seed, epoch);
  const drawn = treebanks.flatMap(({ trees, share, silver }) =>
    random
      .shuffle([...trees])
      .slice(0, Math.ceil(share * trees.length))
      .map((tree) => {
        const { length } = leavesOf(tree);
        // Lengths are blurred, or a batch of short sentences would be all of one genre.
        return { tree, silver, length, rank: length * (0.5 + random.uniform()), seed: random.bits() };
      })
      .filter(({ length }) => length <= LONGEST),
  );
  const words = drawn.reduce((sum, { length }) => sum + length, 0);
  const batchWords = Math.min(settings.batchWords, words / LEAST_STEPS);
  const shards = batchesOf(
    drawn.sort((a, b) => a.rank - b.rank),
    ({ length }) => length,
    batchWords / settings.shards,
  );
  return random
    .shuffle(shards)
    .map(
      (shard) => () =>
        shard.map(({ tree, silver, seed }) => exampleOf(withNoise(tree, new Random(seed)), labels, silver)),
    );
}

async function evaluate(
  dev: readonly Phrase[],
  labels: Labels,
  predict: (sentences: string[][]) => Promise<Analysis[]>,
): Promise<DevFigures> {
  const sentences = dev.map(wordsOf);
  const analyses = (await Promise.all(batchesOf(sentences, ({ length }) => length, 4000).map(predict))).flat();
  const [brackets, tags] = [new Tally(), new Tally()];
  dev.forEach((gold, index) => {
    const leaves = leavesOf(gold);
    const tokens = taggedTokens(
      sentences[index].map((word) => ({ word })),
      analyses[index],
      labels,
    );
    const ignored = leaves.map(hasPunctuationTag);
    const expected = scoredBrackets(gold, ignored);
    brackets.add(
      matchBrackets(scoredBrackets(treeOf(tokens, analyses[index], labels), ignored), expected),
      expected.length,
    );
    tags.add(
      tokens.map(({ tag }, word) => tag === leaves[word].label),
      leaves.length,
    );
  });
  return { F1: brackets.figures().f1, tags: percent(tags.matched, tags.gold) };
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
  if (trees.every((tree) => leavesOf(tree).length > LONGEST))
    throw new InputError(`every training tree has more than ${LONGEST} words`);
  const blueprint: Blueprint = { settings, labels, vocabulary: collectVocabulary(trees, vectors) };
  const parameters = startingParameters(blueprint, settings.seed, vectors);

  const digest = (some: readonly Phrase[]): string =>
    some.reduce((hash, tree) => hash.update(`${writeTree(tree)}\n`), createHash('sha256')).digest('hex');
  const data = {
    treebanks: treebanks.map(({ trees: own, ...rest }) => ({ ...rest, trees: own.length, sha256: digest(own) })),
    dev: { trees: dev.length, sha256: digest(dev) },
    vectors: vectors?.data,
  };
  const course: Course<Example[], string[][], Analysis[]> = {
    parameters,
    learner: { module: new URL('learner.js', import.meta.url), setup: blueprint },
    // A run may be resumed with more epochs, or fewer.
    fingerprint: JSON.stringify({ ...data, settings: { ...settings, epochs: undefined } }),
    shards: (epoch) => drawShards(treebanks, labels, settings, epoch),
    evaluate: (predict) => evaluate(dev, labels, predict),
    hasModel: existsSync(out),
    save: ({ epoch, dev: figures }) => saveModel(out, blueprint, parameters, { data, epoch, figures }),
  };
  return fit(course, settings, options);
}
