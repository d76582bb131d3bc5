// Shards as the tasks of Slurm array jobs.
import { mkdirSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, UsageError } from '../syntax/errors.js';
import { call, type Dispatch, type Engine } from './engine.js';
import { shellLine } from './shell.js';

/** Slurm's own default. An array's indices must be below it. */
const USUAL_ARRAY_SIZE = 1001;
/** The queue is asked often at first, and then seldom, to spare the controller. */
const [FIRST_WAIT, LONGEST_WAIT] = [500, 30000];
const MOST_SILENCES = 10;

/** The options that would take the place of the array, or of its script. */
export function checkSbatchOptions(options: readonly string[]): void {
  const own = options.find((word) => /^(?:--(?:array|wrap|test-only)(?:=|$)|-a)/.test(word));
  if (own)
    throw new UsageError(
      `--sbatch cannot take ${own}: batch makes the array itself, and --at-once N limits its running tasks`,
    );
}

async function arraySize(): Promise<number> {
  const { stdout } = await call('scontrol', ['show', 'config']).catch(() => ({ stdout: '' }));
  const [size = USUAL_ARRAY_SIZE, tasks = Infinity] = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/].map(
    (pattern) => pattern.exec(stdout)?.map(Number)[1],
  );
  if (size === 0) throw new InputError('this cluster allows no array jobs: its MaxArraySize is 0');
  return Math.min(size, tasks);
}

/** A task's index picks its shard from a list, so indices stay small whatever the shards' numbers are. */
function scriptFor(shards: readonly number[], command: readonly string[]): string {
  return `#!/bin/sh
set -- ${shards.join(' ')}
shift "$SLURM_ARRAY_TASK_ID"
exec ${shellLine(command)} --jobs "\${SLURM_CPUS_PER_TASK:-1}" --shard "$1"
`;
}

/** In a log's name `%` begins a pattern, and a backslash turns all patterns off. */
function logPattern(folder: string): string {
  mkdirSync(folder, { recursive: true });
  return folder.includes('\\') ? '/dev/null' : join(folder.replaceAll('%', '%%'), '%A_%a.log');
}

/** A job is `ID`, or `ID;CLUSTER`, as `sbatch --parsable` gives it. */
export async function stillQueued(jobs: readonly string[]): Promise<string[] | undefined> {
  const [, cluster] = jobs[0].split(';');
  const { code, stdout } = await call('squeue', [
    '--noheader',
    '--all',
    '--format=%F',
    `--user=${userInfo().uid}`,
    ...(cluster ? [`--clusters=${cluster}`] : []),
  ]);
  const listed = new Set(stdout.split(/\s+/));
  return code === 0 ? jobs.filter((job) => listed.has(job.split(';')[0])) : undefined;
}

/** Waits for the jobs that the state lists. An interrupt leaves them running, and listed. */
export async function awaitSubmitted({
  folder,
  state,
  signal,
}: Pick<Dispatch, 'folder' | 'state' | 'signal'>): Promise<void> {
  for (
    let [wait, silences] = [FIRST_WAIT, 0];
    state.submitted?.length && !signal.aborted;
    wait = Math.min(1.2 * wait, LONGEST_WAIT)
  ) {
    const queued = await stillQueued(state.submitted);
    silences = queued ? 0 : silences + 1;
    if (silences === MOST_SILENCES)
      throw new InputError(
        'squeue keeps failing, so the jobs cannot be followed; the same command takes them up again',
      );
    if (queued?.length === 0) folder.save(Object.assign(state, { submitted: undefined }));
    else await sleep(wait, undefined, { signal }).catch(() => {});
  }
}

export const onSlurm: Engine = async (shards, dispatch) => {
  const { folder, state, command, options, atOnce, signal, note } = dispatch;
  const size = await arraySize();
  // A limit holds for one array, so with one the arrays go one after another.
  const wanted = atOnce ? shards.slice(0, size) : shards;
  let sent = 0;
  while (sent < wanted.length && !signal.aborted) {
    const own = wanted.slice(sent, sent + size);
    const defaults = ['--job-name=treepipe', `--output=${logPattern(resolve(folder.inner, 'logs'))}`];
    const args = [...defaults, ...options, '--parsable', `--array=0-${own.length - 1}${atOnce ? `%${atOnce}` : ''}`];
    const { code, stdout, stderr } = await call('sbatch', args, { input: scriptFor(own, command) });
    const job = code === 0 ? /^\d+(?:;\S+)?$/m.exec(stdout)?.[0] : undefined;
    // A limit on a user's queued jobs may refuse a later array, which then goes when these have ended.
    if (!job && sent > 0) break;
    if (!job) throw new InputError(`sbatch refused the job: ${stderr || stdout}`);
    folder.save(Object.assign(state, { submitted: [...(state.submitted ?? []), job] }));
    note(`submitted Slurm job ${job}, with ${own.length} ${own.length === 1 ? 'shard' : 'shards'}`);
    sent += own.length;
  }
  await awaitSubmitted(dispatch);
  return wanted.slice(0, sent);
};
