// A command that is a list of stages.
import { Readable, type Transform } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { InputFormat } from '../../lib/formats/detect.js';
import { streamStage } from '../../lib/stages/stage.js';
import { fileError } from '../../lib/syntax/errors.js';
import type { Sentence } from '../../lib/syntax/sentence.js';
import type { Command } from './command.js';
import { COMMON_OPTIONS, Inputs, type CommonValues } from './inputs.js';
import type { Options, Values } from './options.js';

export interface Context {
  inputs: Inputs;
  /** How to draw, as standard output allows. */
  terminal: { colour: boolean; width?: number };
}

export interface Pipeline<O extends Options> extends Pick<Command<O>, 'description' | 'examples' | 'options'> {
  /** What to read prose as, for a command that has no use for it. */
  proseAs?: InputFormat;
  /** What follows the reader. The last stage turns records into text. */
  stages(values: Values<O> & CommonValues, context: Context): Transform[];
}

/** Reports each bad record as it goes by. Under `--strict` the first one ends the stream, and those before it are kept. */
function faultReporter(inputs: Inputs): Transform {
  const stage = streamStage(async function* (source: AsyncIterable<Sentence>) {
    for await (const sentence of source) {
      if (sentence.error) inputs.report(sentence.error);
      if (sentence.error && inputs.stopped) return void stage.push(null);
      yield sentence;
    }
  });
  return stage;
}

async function runStages(source: Readable, stages: Transform[], inputs: Inputs): Promise<void> {
  const [last, reporter] = [stages[stages.length - 1], faultReporter(inputs)];
  const streams = [source, ...stages.slice(0, -1), reporter, last];
  const failure = new Promise<void>((resolve, reject) => {
    for (const stream of streams) stream.on('error', reject);
    process.stdout.on('error', (error: NodeJS.ErrnoException) =>
      error.code === 'EPIPE' ? resolve() : reject(fileError(error, '<stdout>')),
    );
  });
  streams.reduce((from, to) => from.pipe(to as Transform)).pipe(process.stdout);
  try {
    await Promise.race([failure, finished(last, { writable: false })]);
  } finally {
    inputs.closed = true;
    for (const stream of streams) stream.destroy();
    process.stdin.destroy();
  }
}

export function pipeline<O extends Options>({
  stages,
  proseAs,
  options,
  ...help
}: Pipeline<O>): Command<O & typeof COMMON_OPTIONS> {
  return {
    ...help,
    usage: '[OPTIONS] [FILE…]',
    options: { ...options, ...COMMON_OPTIONS },
    async run(given, files) {
      const values = given as Values<O> & CommonValues & { split?: boolean };
      const inputs = await Inputs.open(values);
      const { isTTY, columns } = process.stdout;
      const terminal = {
        colour: isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb',
        width: (isTTY && columns) || undefined,
      };
      const list = stages(values, { inputs, terminal });
      await runStages(Readable.from(inputs.records(files, { proseAs, split: values.split })), list, inputs);
      return inputs.faults > 0 ? 1 : 0;
    },
  };
}
