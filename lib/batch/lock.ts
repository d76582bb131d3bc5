// One run at a time in a folder. The lock outlives a kill, so it also says how to tell that its holder is gone.
import { linkSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../syntax/errors.js';
import { readJson, temporaryFor, writeWhole } from './files.js';

/** A holder touches its lock this often. One that has not for much longer is on a machine that was lost. */
const [BEAT_SECONDS, STALE_SECONDS] = [10, 120];

interface Holder {
  host: string;
  pid: number;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A process that was killed still answers until its parent has waited for it.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Locks are numbered, and the highest counts. So two runs that find a stale one compete to make the same new name. */
function latest(folder: string): number {
  return Math.max(0, ...readdirSync(folder).map((name) => Number(/^lock-(\d+)$/.exec(name)?.[1] ?? 0)));
}

function holderOf(file: string): string | undefined {
  const { host, pid } = readJson<Partial<Holder>>(file) ?? {};
  const age = Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (
    pid === undefined ||
    age > 1000 * STALE_SECONDS ||
    (host === hostname() && (pid === process.pid || !isRunning(pid)))
  )
    return undefined;
  return `process ${pid} on ${host}`;
}

/** Who has the lock, if anyone. */
export function lockHolder(folder: string): string | undefined {
  return holderOf(join(folder, `lock-${latest(folder)}`));
}

/** Shows that the holder is alive, from work that leaves no turn for a timer. */
export function touchLock(folder: string): void {
  const now = new Date();
  utimesSync(join(folder, `lock-${latest(folder)}`), now, now);
}

/** Takes the lock, and gives the function that frees it. `shown` names the batch in the error if another run has it. */
export function lock(folder: string, shown: string): () => void {
  for (;;) {
    const number = latest(folder);
    const [last, own] = [number, number + 1].map((which) => join(folder, `lock-${which}`));
    const holder = holderOf(last);
    if (holder) throw new InputError(`another run is at work in this folder: ${holder}`, { file: shown });
    const temporary = temporaryFor(own);
    writeWhole(temporary, JSON.stringify({ host: hostname(), pid: process.pid } satisfies Holder));
    try {
      linkSync(temporary, own);
    } catch (error) {
      if (['EEXIST', 'ENOENT'].includes((error as NodeJS.ErrnoException).code ?? '')) continue;
      throw error;
    } finally {
      rmSync(temporary, { force: true });
    }
    // A run that was slow may have made a number that others have since passed.
    if (latest(folder) > number + 1) continue;
    rmSync(last, { force: true });
    const touch = (time: Date): void => utimesSync(own, time, time);
    const beat = setInterval(
      () => statSync(own, { throwIfNoEntry: false }) && touch(new Date()),
      1000 * BEAT_SECONDS,
    ).unref();
    return () => {
      clearInterval(beat);
      if (statSync(own, { throwIfNoEntry: false })) touch(new Date(0));
    };
  }
}
