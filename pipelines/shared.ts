// Options and stages that several definitions use.
import type { Transform } from 'node:stream';
import type { OutputFormat } from '../lib/formats/index.js';
import { goldAligner } from '../lib/stages/evaluation.js';
import { recordStage } from '../lib/stages/stage.js';
import { UsageError } from '../lib/syntax/errors.js';
import type { Sentence } from '../lib/syntax/sentence.js';
import { choice, flag, text } from './cli/options.js';
import type { Context } from './cli/pipeline.js';

export const split = flag('find sentences in running text, where the default is a sentence a line');
export const model = text('FILE', 'a model that "treepipe train" made, in place of the English one');
export const joint = flag('let the graph parser choose the brackets too, along with the traces');
export const style = choice(
  'NAME',
  ['revised', 'classic'],
  'the conventions to write, those of OntoNotes by default or of the Wall Street Journal',
);
export const gold = text('FILE', 'the gold trees, if the records do not hold them');

/** The formats that need no tree. */
export const WORD_FORMATS: OutputFormat[] = ['jsonl', 'json', 'text', 'tokens', 'tagged', 'conll2000'];

/** Only records can hold their own gold. */
export function goldFrom(file: string | undefined, { inputs }: Context): Transform {
  if (file !== undefined) return goldAligner(inputs.file(file, { from: undefined, proseAs: 'ptb' }));
  return recordStage((sentence) => {
    if (sentence.error || inputs.holdsRecords) return sentence;
    throw new UsageError('the input holds no gold trees: give them with --gold FILE');
  });
}

/** Adds up the records, and writes one report at the end. A run that stopped early, or read nothing, has none. */
export function summary(
  total: { add(sentence: Sentence): void },
  report: () => string,
  { inputs }: Context,
): Transform {
  let records = 0;
  const add = (sentence: Sentence): undefined => {
    records++;
    total.add(sentence);
  };
  return recordStage(add, () => (inputs.stopped || (records === 0 && inputs.faults > 0) ? undefined : report()));
}

export function asJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
