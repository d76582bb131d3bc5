// The options of every command that trains a network on the encoder.
import type { Schedule } from '../../lib/learn/fit.js';
import { readModelFile } from '../../lib/learn/model-file.js';
import type { EncoderSettings } from '../../lib/parsers/encoder/encoder.js';
import { loadVectors } from '../../lib/parsers/encoder/vectors.js';
import { modelFile, SHIPPED_MODEL } from '../../lib/parsers/shipped.js';
import { narrowed } from '../../lib/parsers/training/narrow.js';
import type { Beginning, Start } from '../../lib/parsers/training/start.js';
import { InputError, UsageError } from '../../lib/syntax/errors.js';
import { number, optionalNumber, text, type Option, type Range } from '../cli/options.js';
import { FURTHER_TREEBANKS, onlineOptions } from './command.js';

export const SIZE: Range = { least: 8, most: 2048, multipleOf: 8 };

type Settings = EncoderSettings & Schedule & { batchWords: number };
type Origins = Record<'start' | 'vectors', Option<string | undefined>> & { narrow: Option<number | undefined> };

export function networkOptions(defaults: Settings): Origins & Record<keyof Settings, Option<number>> {
  return {
    ...FURTHER_TREEBANKS,
    start: text('FILE', 'go on from this model, or from "english", and keep its sizes and its vocabulary'),
    narrow: optionalNumber('with --start: keep only its encoder, cut down to N units in each direction', SIZE),
    vectors: text('FILE', 'word vectors from "treepipe train vectors"'),
    ...onlineOptions(defaults.epochs),
    batchWords: number('words in a batch; a small treebank gets smaller batches', defaults.batchWords),
    learningRate: number("Adam's highest rate", defaults.learningRate, { least: 0, most: 1 }),
    weightDecay: number('weight decay', defaults.weightDecay, { least: 0, most: 1 }),
    dropout: number('dropout', defaults.dropout, { least: 0, most: 0.9 }),
    shards: number('parts of a batch, and so the most threads that help', defaults.shards),

    layers: number('BiLSTM layers', defaults.layers),
    hiddenSize: number('units in each direction', defaults.hiddenSize, SIZE),
    wordSize: number('size of a word vector, without --vectors', defaults.wordSize, SIZE),
    spellingSize: number('size of the vector of affixes and shape', defaults.spellingSize, SIZE),
    spellingBuckets: number('rows that affixes and shapes are hashed to', defaults.spellingBuckets),
  };
}

/** Reads `--vectors`, or `--start`, which must be a network of one of `kinds`. */
export function readBeginning<Content extends Start>(
  { narrow, ...files }: { start?: string; narrow?: number; vectors?: string },
  kinds: string[],
): Beginning<Content> {
  if (files.start === undefined && narrow !== undefined)
    throw new UsageError('--narrow cuts down the model of --start: for a new model, give --hidden-size');
  if (files.start === undefined)
    return { vectors: files.vectors === undefined ? undefined : loadVectors(files.vectors) };
  if (files.vectors !== undefined)
    throw new UsageError('a model for --start has its vectors already: leave out --vectors');
  const file = modelFile(files.start, SHIPPED_MODEL);
  const start = readModelFile<Content>(file, kinds);
  if (!start.content.vocabulary) throw new InputError('this model has no neural encoder to go on from', { file });
  if (narrow === undefined) return { start };
  const { hiddenSize } = start.content.settings;
  if (narrow > hiddenSize)
    throw new UsageError(`--narrow cannot be more than the ${hiddenSize} units that the model has`);
  return { start: narrowed(start, narrow) };
}
