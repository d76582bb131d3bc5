import { readModelFile } from '../lib/learn/model-file.js';
import { loadVectors } from '../lib/parsers/encoder/vectors.js';
import { SHIPPED_MODEL, type ModelContent } from '../lib/parsers/model.js';
import { DEFAULT_SETTINGS as defaults, DEFAULT_TRACE_SIZES, trainParser } from '../lib/parsers/training/train.js';
import { UsageError } from '../lib/syntax/errors.js';
import { flag, number, text } from './cli/options.js';
import { SIZE, treebankTraining } from './cli/treebank-training.js';

export default treebankTraining({
  description: `Trains a tagger and parser on trees in any language and tag set, and keeps the epoch that is best on dev.
After an interrupt or a crash, the same command goes on from its checkpoint.`,
  examples: [
    'treepipe train train.mrg --dev dev.mrg --traces --out my.model',
    'treepipe train letters.mrg --start english --learning-rate 0.001 --out letters.model',
    'treepipe parse --model my.model --from tokens words.txt',
  ],
  defaults,
  options: {
    traces: flag('also learn null elements, co-indexation and function tags, from the TREEBANK arguments'),
    start: text('FILE', 'go on from this model, or from "english", and keep its sizes and its vocabulary'),
    vectors: text('FILE', 'word vectors from "treepipe train vectors"'),
    layers: number('BiLSTM layers', defaults.layers),
    hiddenSize: number('units in each direction', defaults.hiddenSize, SIZE),
    spanSize: number('units for a span', defaults.spanSize, SIZE),
    wordSize: number('size of a word vector, without --vectors', defaults.wordSize, SIZE),
    spellingSize: number('size of the vector of affixes and shape', defaults.spellingSize, SIZE),
    spellingBuckets: number('rows that affixes and shapes are hashed to', defaults.spellingBuckets),
    siteSize: number('with --traces: units for a phrase, a slot or a link', DEFAULT_TRACE_SIZES.siteSize, SIZE),
    featureBuckets: number(
      "with --traces: rows that a tree's features are hashed to",
      DEFAULT_TRACE_SIZES.featureBuckets,
    ),
  },
  train({ vectors, start, traces, siteSize, featureBuckets }, { treebanks, dev, settings, out, fitting }) {
    if (vectors !== undefined && start !== undefined)
      throw new UsageError('a model for --start has its vectors already: leave out --vectors');
    const data = {
      treebanks,
      dev,
      vectors: vectors === undefined ? undefined : loadVectors(vectors),
      start:
        start === undefined
          ? undefined
          : readModelFile<ModelContent>(start === 'english' ? SHIPPED_MODEL : start, 'parser'),
    };
    return trainParser(data, { ...settings, traces: traces ? { siteSize, featureBuckets } : undefined }, out, fitting);
  },
});
