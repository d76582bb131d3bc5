import { DEFAULT_SETTINGS as DEFAULTS, trainParser, type Treebank } from '../lib/parsers/constituency/train.js';
import { loadVectors } from '../lib/parsers/encoder/vectors.js';
import { InputError, UsageError } from '../lib/syntax/errors.js';
import { leavesOf, type Phrase } from '../lib/syntax/tree.js';
import type { Command } from './cli/command.js';
import { COMMON_OPTIONS, Inputs } from './cli/inputs.js';
import { number, readNumber, repeated, text, type Range } from './cli/options.js';
import { note, outputFile, progress, recordedName } from './cli/training.js';

const SIZE: Range = { least: 8, most: 2048, multipleOf: 8 };
/** Without `--dev`, one training tree in this many is held out. */
const HOLD_OUT = 20;

const SETTINGS = {
  epochs: number('passes over the trees', DEFAULTS.epochs),
  batchWords: number('words in a batch; a small treebank gets smaller batches', DEFAULTS.batchWords),
  learningRate: number("Adam's highest rate", DEFAULTS.learningRate, { least: 0, most: 1 }),
  weightDecay: number('weight decay', DEFAULTS.weightDecay, { least: 0, most: 1 }),
  dropout: number('dropout', DEFAULTS.dropout, { least: 0, most: 0.9 }),
  layers: number('BiLSTM layers', DEFAULTS.layers),
  hiddenSize: number('units in each direction', DEFAULTS.hiddenSize, SIZE),
  spanSize: number('units for a span', DEFAULTS.spanSize, SIZE),
  wordSize: number('size of a word vector, without --vectors', DEFAULTS.wordSize, SIZE),
  spellingSize: number('size of the vector of affixes and shape', DEFAULTS.spellingSize, SIZE),
  spellingBuckets: number('rows that affixes and shapes are hashed to', DEFAULTS.spellingBuckets),
  shards: number('parts of a batch, and so the most threads that help', DEFAULTS.shards),
  seed: number('the seed of every random choice', DEFAULTS.seed, { least: 0, multipleOf: 1 }),
};

const options = {
  out: text('FILE', 'the model to write; FILE.checkpoint goes beside it'),
  dev: repeated('FILE', `trees that choose the best epoch (default: every ${HOLD_OUT}th training tree)`),
  vectors: text('FILE', 'word vectors from "treepipe train vectors"'),
  share: repeated('FILE=N', 'a further treebank, of which each epoch draws the share N'),
  silver: repeated('FILE', "a further treebank that is a parser's work, whose habits are not to be copied"),
  ...SETTINGS,
  ...COMMON_OPTIONS,
};

function readShare(given: string): { file: string; share: number } {
  const cut = given.lastIndexOf('=');
  if (cut < 1) throw new UsageError(`--share takes FILE=N, not "${given}"`);
  return { file: given.slice(0, cut), share: readNumber(given.slice(cut + 1), '--share', { least: 0.001, most: 1 }) };
}

async function readTrees(file: string, inputs: Inputs): Promise<Phrase[]> {
  const trees = [];
  for await (const { error, gold, tree = gold } of inputs.file(file, { proseAs: 'ptb' })) {
    if (error) inputs.report(error);
    else if (tree && leavesOf(gold ?? tree).length > 0) trees.push(gold ?? tree);
    if (inputs.stopped) return trees;
  }
  if (trees.length === 0) throw new InputError('there is no tree to learn from', { file });
  return trees;
}

/** Takes dev trees out of the treebanks. One too small to spare any is its own dev set. */
function holdOut(treebanks: Treebank[]): Phrase[] {
  const isHeld = (_: Phrase, index: number): boolean => index % HOLD_OUT === HOLD_OUT - 1;
  const dev = treebanks.flatMap(({ trees }) => trees.filter(isHeld));
  for (const treebank of treebanks) treebank.trees = treebank.trees.filter((tree, index) => !isHeld(tree, index));
  return dev.length > 0 ? dev : treebanks.flatMap(({ trees }) => trees);
}

const train: Command<typeof options> = {
  usage: '--out FILE [OPTIONS] [TREEBANK…]',
  description: `Trains a tagger and parser on trees in any language and tag set, and keeps the epoch that is best on dev.
After an interrupt or a crash, the same command goes on from its checkpoint.`,
  examples: [
    'treepipe train train.mrg --dev dev.mrg --out my.model',
    'treepipe parse --model my.model --from tokens words.txt',
  ],
  options,
  async run(values, files) {
    const out = outputFile(values.out);
    const sources = [
      ...files.map((file) => ({ file, share: 1, silver: false })),
      ...values.share.map((given) => ({ ...readShare(given), silver: false })),
      ...values.silver.map((file) => ({ file, share: 1, silver: true })),
    ];
    const inputs = await Inputs.open(values);
    const vectors = values.vectors === undefined ? undefined : loadVectors(values.vectors);
    const treebanks: Treebank[] = [];
    for (const { file, ...use } of sources.length > 0 ? sources : [{ file: '-', share: 1, silver: false }]) {
      treebanks.push({ name: recordedName(file), ...use, trees: await readTrees(file, inputs) });
      if (inputs.stopped) return 1;
    }
    let dev = values.dev.length > 0 ? [] : holdOut(treebanks);
    for (const file of values.dev) dev = dev.concat(await readTrees(file, inputs));
    if (inputs.stopped) return 1;

    const settings = { ...DEFAULTS };
    for (const name of Object.keys(SETTINGS) as (keyof typeof SETTINGS)[]) settings[name] = values[name];
    const interrupt = new AbortController();
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interrupt.abort());
    const listener = progress(settings.epochs);
    const fitting = { checkpoint: `${out}.checkpoint`, jobs: values.jobs, listener, signal: interrupt.signal };
    const finished = await trainParser({ treebanks, dev, vectors }, settings, out, fitting).finally(listener.close);
    if (!finished) note('stopped; the same command goes on from here');
    return finished ? Math.min(inputs.faults, 1) : 130;
  },
};

export default train;
