// Reading a command's files, and telling the user what is wrong in them.
import { availableParallelism } from 'node:os';
import type { InputFormat } from '../../lib/formats/detect.js';
import { DEFAULT_LIMITS } from '../../lib/formats/format.js';
import { INPUT_FORMATS } from '../../lib/formats/index.js';
import { checkEncoding } from '../../lib/stages/bytes.js';
import { readFile, type InputOptions } from '../../lib/stages/reader.js';
import { describeFault, InputError } from '../../lib/syntax/errors.js';
import type { Fault, Sentence } from '../../lib/syntax/sentence.js';
import { choice, COUNT, flag, number, text, type Values } from './options.js';

/** The options that every command takes. */
export const COMMON_OPTIONS = {
  from: choice('FORMAT', INPUT_FORMATS, 'the input format, if the content is not to decide'),
  encoding: text('NAME', 'the encoding of the input, if it is not UTF-8, UTF-16 or Windows-1252'),
  jobs: number(
    'threads for a model; the output is the same for any number',
    availableParallelism(),
    { ...COUNT, most: 1024 },
    'the cores',
  ),
  strict: flag('stop at the first bad record'),
  maxTokens: number('the most tokens in a sentence', DEFAULT_LIMITS.maxTokens),
  maxRecordBytes: number('the most bytes in a record', DEFAULT_LIMITS.maxRecordBytes),
  maxDepth: number('the most levels of nesting in a tree', DEFAULT_LIMITS.maxDepth),
};

export type CommonValues = Values<typeof COMMON_OPTIONS>;

/** The inputs of one run, and its faults so far. */
export class Inputs {
  /** The format of the first input. */
  format: InputFormat | undefined;
  faults = 0;
  /** The run is over, and what goes wrong while its streams are torn down is no news. */
  closed = false;

  private constructor(private readonly values: CommonValues) {}

  static async open(values: CommonValues): Promise<Inputs> {
    if (values.encoding !== undefined) await checkEncoding(values.encoding);
    return new Inputs(values);
  }

  get holdsRecords(): boolean {
    return this.format === 'jsonl' || this.format === 'json';
  }

  /** Under `--strict`, a fault ends the run. */
  get stopped(): boolean {
    return this.values.strict && this.faults > 0;
  }

  report(fault: Fault): void {
    if (this.closed) return;
    this.faults++;
    process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${describeFault(fault)}\n`);
  }

  /** The records of one file, which the run cannot do without. */
  file(path: string, options: InputOptions = {}): AsyncGenerator<Sentence, void, void> {
    return readFile(path, { ...this.values, ...options });
  }

  /** The records of all the files, or of standard input. A file that cannot be read is reported, and the rest go on. */
  async *records(files: readonly string[], options: InputOptions = {}): AsyncGenerator<Sentence, void, void> {
    for (const path of files.length > 0 ? files : ['-']) {
      try {
        yield* this.file(path, { ...options, onFormat: (format) => (this.format ??= format) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.report({ cause: error.reason, ...error.place });
      }
      if (this.stopped) return;
    }
  }
}
