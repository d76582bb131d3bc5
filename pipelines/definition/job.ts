// A definition, and the job that it makes with a command line.
import type { Transform } from 'node:stream';
import type { InputFormat } from '../../lib/formats/detect.js';
import { SHIPPED_MODELS } from '../../lib/parsers/shipped.js';
import { UsageError } from '../../lib/syntax/errors.js';
import type { Command } from '../cli/command.js';
import { COMMON_OPTIONS, READING_OPTIONS, type Reading } from '../cli/inputs.js';
import { choice, choices, readValues, suggestion, type Given, type Options, type Values } from '../cli/options.js';
import { runOnStandardOutput } from '../cli/run-job.js';
import { STAGES } from '../stages/index.js';
import { LAYERS, stageKind, type StageKind } from '../stages/kind.js';

/** A stage's name, or an object with it as `stage` beside its options. In a module, `stage` may make a stream. */
export type Step = string | OwnStage | { stage: string | OwnStage; [option: string]: unknown };
type OwnStage = Transform | (() => Transform);

/** Besides these fields, it may set how its input is read, as the options of the same names do. */
export interface Definition {
  version?: number;
  description?: string;
  examples?: string[];
  /** The options of its stages that are also flags. A flag goes to every stage that has the option. */
  options?: string[];
  /** What `--to` may name, if not every format. */
  formats?: string[];
  /** What to read prose as, for a pipeline that has no use for it. */
  proseAs?: InputFormat;
  /** Without a last stage that writes, records are written as JSON Lines. */
  stages: Step[];
  [reading: string]: unknown;
}

export interface Stage {
  /** Such as `stage 2 (parse)`. */
  title: string;
  kind: StageKind;
  values: Values<Options>;
}

export interface Job {
  reading: Reading & { proseAs?: InputFormat };
  stages: Stage[];
  /** The file that defines it, if it is the user's. */
  file?: string;
  /** It has a stream that a module made once, and so can run only once. */
  holdsStreams: boolean;
}

export interface JobCommand extends Command {
  job(given: Given): Job;
}

const VERSION = 1;
const FIELDS = ['version', 'description', 'examples', 'options', 'formats', 'proseAs', 'stages'];
const INPUT_OPTIONS = { ...READING_OPTIONS, ...COMMON_OPTIONS };

/** Runs a step of checking, and says in its error where the fault is. */
export function within<T>(place: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${place}: ${error.message}`) : error;
  }
}

/** Options as a definition writes them, in the form that a command line gives. `locate` finds a file. */
function givenIn(fields: object, options: Options, locate: (file: string) => string): Given {
  const entries = Object.entries(fields).map(([written, value]: [string, unknown]) => {
    const name = written.replace(/-[a-z]/g, (part) => part[1].toUpperCase());
    const known = Object.keys(options);
    if (!known.includes(name))
      throw new UsageError(
        `unknown option "${written}"${known.length > 0 ? suggestion(name, known) || `: choose from ${known.join(', ')}` : ''}`,
      );
    const { argument, standard } = options[name];
    const list = [value ?? []].flat();
    if (
      !list.every((item) =>
        argument ? typeof item === 'string' || typeof item === 'number' : typeof item === 'boolean',
      )
    )
      throw new UsageError(`"${written}" takes ${argument ?? 'true or false'}, not ${JSON.stringify(value)}`);
    const texts = list.filter((item) => item !== false).map(String);
    const isPath = (own: string): boolean =>
      (argument === 'FILE' || argument === 'STORE') && !(standard && SHIPPED_MODELS.has(own));
    return [name, texts.map((own) => (isPath(own) ? locate(own) : own))];
  });
  const given = Object.fromEntries(entries) as Given;
  readValues(options, given, (name) => `"${name}"`);
  return given;
}

const isStream = (value: unknown): value is Transform =>
  typeof (value as Partial<Transform> | null)?.pipe === 'function';

function ownKind(own: OwnStage): StageKind {
  return stageKind({
    options: { needs: choices('LAYERS', LAYERS, ''), gives: choices('LAYERS', LAYERS, '') },
    needs: ({ needs }) => needs.map((layer) => [layer]),
    gives: ({ gives }) => gives,
    streams() {
      const stream = isStream(own) ? own : own();
      if (!isStream(stream) || stream.writableObjectMode === false || stream.readableObjectMode === false)
        throw new UsageError('a stage of your own must be a stream in object mode, as through2.obj() makes');
      return [stream];
    },
  });
}

async function readStep(
  step: unknown,
  index: number,
  locate: (file: string) => string,
): Promise<Omit<Stage, 'values'> & { given: Given; isStream: boolean }> {
  const { stage, ...fields } = (
    typeof step === 'object' && step !== null && !isStream(step) ? step : { stage: step }
  ) as { stage?: unknown };
  const title = `stage ${index + 1}${typeof stage === 'string' ? ` (${stage})` : ''}`;
  const isOwn = typeof stage === 'function' || isStream(stage);
  if (!isOwn && typeof stage !== 'string')
    throw new UsageError(`${title} must be a name, or an object such as {"stage": "parse", "traces": true}`);
  if (!isOwn && !Object.hasOwn(STAGES, stage))
    throw new UsageError(
      `stage ${index + 1}: unknown stage "${stage}"${suggestion(stage, Object.keys(STAGES)) || `: choose from ${Object.keys(STAGES).join(', ')}`}`,
    );
  const kind = isOwn ? ownKind(stage as OwnStage) : await STAGES[stage]();
  return { title, kind, isStream: isStream(stage), given: within(title, () => givenIn(fields, kind.options, locate)) };
}

/** The command that a definition makes. */
export async function pipeline(
  definition: Definition,
  locate: (file: string) => string = (file) => file,
): Promise<JobCommand> {
  const {
    version = VERSION,
    description = '',
    examples = [],
    options: names = [],
    formats,
    proseAs,
    stages,
  } = definition;
  if (version !== VERSION)
    throw new UsageError(`it has version ${version}, and this treepipe reads version ${VERSION}: upgrade it`);
  if (!Array.isArray(stages) || !Array.isArray(names) || !Array.isArray(examples))
    throw new UsageError('"stages" must be a list, and so must any "options" or "examples"');
  const reading = givenIn(
    Object.fromEntries(Object.entries(definition).filter(([name]) => !FIELDS.includes(name))),
    INPUT_OPTIONS,
    locate,
  );

  const steps = await Promise.all(stages.map((step, index) => readStep(step, index, locate)));
  const early = steps.slice(0, -1).find(({ kind }) => kind.output);
  if (early) throw new UsageError(`${early.title} writes the output, and so must be the last`);
  if (!steps.at(-1)?.kind.output) steps.push(await readStep('write', steps.length, locate));

  const offered: Options = Object.assign({}, READING_OPTIONS, ...steps.map(({ kind }) => kind.options).reverse());
  const unknown = names.find((name) => !Object.hasOwn(offered, name));
  if (unknown !== undefined)
    throw new UsageError(
      `"options" names "${unknown}", which no stage has${suggestion(String(unknown), Object.keys(offered))}`,
    );
  if (formats) offered.to = choice('FORMAT', formats, 'the output format');

  const job = (flags: Given): Job => ({
    reading: { ...readValues(INPUT_OPTIONS, { ...reading, ...flags }), proseAs },
    holdsStreams: steps.some((step) => step.isStream),
    stages: steps.map(({ title, kind, given }) => ({
      title,
      kind,
      values: readValues(kind.options, { ...given, ...flags }),
    })),
  });
  return {
    description,
    examples,
    usage: '[OPTIONS] [FILE…]',
    options: { ...Object.fromEntries(names.map((name) => [name, offered[name]])), ...COMMON_OPTIONS },
    job,
    run(this: JobCommand, _, files, given) {
      return runOnStandardOutput(this.job(given), files);
    },
  };
}
