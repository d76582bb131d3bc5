import { DEFAULT_SETTINGS as defaults, trainParser } from '../lib/parsers/constituency/train.js';
import { loadVectors } from '../lib/parsers/encoder/vectors.js';
import { number, repeated, text } from './cli/options.js';
import { SIZE, treebankTraining } from './cli/treebank-training.js';

export default treebankTraining({
  description: `Trains a tagger and parser on trees in any language and tag set, and keeps the epoch that is best on dev.
After an interrupt or a crash, the same command goes on from its checkpoint.`,
  examples: [
    'treepipe train train.mrg --dev dev.mrg --out my.model',
    'treepipe parse --model my.model --from tokens words.txt',
  ],
  defaults,
  options: {
    silver: repeated('FILE', "a further treebank that is a parser's work, whose habits are not to be copied"),
    vectors: text('FILE', 'word vectors from "treepipe train vectors"'),
    layers: number('BiLSTM layers', defaults.layers),
    hiddenSize: number('units in each direction', defaults.hiddenSize, SIZE),
    spanSize: number('units for a span', defaults.spanSize, SIZE),
    wordSize: number('size of a word vector, without --vectors', defaults.wordSize, SIZE),
    spellingSize: number('size of the vector of affixes and shape', defaults.spellingSize, SIZE),
    spellingBuckets: number('rows that affixes and shapes are hashed to', defaults.spellingBuckets),
  },
  train: ({ vectors }, { treebanks, dev, settings, out, fitting }) =>
    trainParser(
      { treebanks, dev, vectors: vectors === undefined ? undefined : loadVectors(vectors) },
      settings,
      out,
      fitting,
    ),
});
