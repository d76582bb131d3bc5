// The command that trains a network on treebanks, whichever network it is.
import type { FitOptions, Schedule } from '../../lib/learn/fit.js';
import type { Role, Treebank } from '../../lib/parsers/training/treebanks.js';
import { InputError, UsageError } from '../../lib/syntax/errors.js';
import { leavesOf, type Phrase } from '../../lib/syntax/tree.js';
import type { Command } from './command.js';
import { Faults, note } from './faults.js';
import { COMMON_OPTIONS, Inputs } from './inputs.js';
import { number, readNumber, repeated, text, type Option, type Options, type Range, type Values } from './options.js';
import { interruption } from './run-job.js';
import { outputFile, progress, recordedName } from './training.js';

export const SIZE: Range = { least: 8, most: 2048, multipleOf: 8 };
/** Without `--dev`, one training tree in this many is held out. */
const HOLD_OUT = 20;

type CommonSettings = Schedule & { batchWords: number; dropout: number };

const DATA_OPTIONS = {
  out: text('FILE', 'the model to write; FILE.checkpoint goes beside it'),
  dev: repeated('FILE', `trees that choose the best epoch (default: every ${HOLD_OUT}th training tree)`),
  share: repeated('FILE=N', 'a further treebank, of which each epoch draws the share N'),
  silver: repeated('FILE', "a further treebank that is a parser's work, whose habits are not to be copied"),
};

function settingOptions(defaults: CommonSettings): Record<keyof CommonSettings, Option<number>> {
  return {
    epochs: number('passes over the trees', defaults.epochs),
    batchWords: number('words in a batch; a small treebank gets smaller batches', defaults.batchWords),
    learningRate: number("Adam's highest rate", defaults.learningRate, { least: 0, most: 1 }),
    weightDecay: number('weight decay', defaults.weightDecay, { least: 0, most: 1 }),
    dropout: number('dropout', defaults.dropout, { least: 0, most: 0.9 }),
    shards: number('parts of a batch, and so the most threads that help', defaults.shards),
    seed: number('the seed of every random choice', defaults.seed, { least: 0, multipleOf: 1 }),
  };
}

function readShare(given: string): { file: string; share: number } {
  const cut = given.lastIndexOf('=');
  if (cut < 1) throw new UsageError(`--share takes FILE=N, not "${given}"`);
  return { file: given.slice(0, cut), share: readNumber(given.slice(cut + 1), '--share', { least: 0.001, most: 1 }) };
}

async function readTrees(file: string, inputs: Inputs, faults: Faults): Promise<Phrase[]> {
  const trees = [];
  for await (const { error, gold, tree = gold } of inputs.file(file, { proseAs: 'ptb' })) {
    if (error) faults.report(error);
    else if (tree && leavesOf(gold ?? tree).length > 0) trees.push(gold ?? tree);
    if (faults.stopped) return trees;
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

export interface TreebankTraining<O extends Options, Settings> extends Pick<
  Command<O>,
  'description' | 'examples' | 'options'
> {
  /** Each has an option of the same name: among `options`, unless every network has it. */
  defaults: Settings;
  /** It tells whether it reached the end. */
  train(
    values: Values<O>,
    run: { treebanks: Treebank[]; dev: Phrase[]; settings: Settings; out: string; fitting: FitOptions },
  ): Promise<boolean>;
}

export function treebankTraining<O extends Options, Settings extends CommonSettings>({
  defaults,
  train,
  options,
  ...help
}: TreebankTraining<O, Settings>): Command {
  const all = { ...DATA_OPTIONS, ...options, ...settingOptions(defaults), ...COMMON_OPTIONS };
  return {
    ...help,
    usage: '--out FILE [OPTIONS] [TREEBANK…]',
    options: all,
    async run(given, files) {
      const values = given as Values<typeof DATA_OPTIONS & typeof COMMON_OPTIONS>;
      const out = outputFile(values.out);
      const whole = (file: string, role: Role): { file: string; share: number; role: Role } => ({
        file,
        share: 1,
        role,
      });
      const sources = [
        ...files.map((file) => whole(file, 'main')),
        ...values.share.map((share) => ({ ...readShare(share), role: 'further' as const })),
        ...values.silver.map((file) => whole(file, 'silver')),
      ];
      const faults = new Faults(values.strict);
      const inputs = await Inputs.open(values, faults);
      const treebanks: Treebank[] = [];
      for (const { file, ...use } of sources.length > 0 ? sources : [whole('-', 'main')]) {
        treebanks.push({ name: recordedName(file), ...use, trees: await readTrees(file, inputs, faults) });
        if (faults.stopped) return 1;
      }
      let dev = values.dev.length > 0 ? [] : holdOut(treebanks);
      for (const file of values.dev) dev = dev.concat(await readTrees(file, inputs, faults));
      if (faults.stopped) return 1;

      const settings = Object.fromEntries(
        Object.keys(defaults).map((name) => [name, given[name]]),
      ) as unknown as Settings;

      const listener = progress(settings.epochs);
      const fitting = { checkpoint: `${out}.checkpoint`, jobs: values.jobs, listener, signal: interruption() };
      const finished = await train(given as Values<O>, { treebanks, dev, settings, out, fitting }).finally(
        listener.close,
      );
      if (!finished) note('stopped; the same command goes on from here');
      return finished ? Math.min(faults.count, 1) : 130;
    },
  };
}
