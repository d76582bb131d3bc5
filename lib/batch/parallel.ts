// Shards as jobs of GNU parallel.
import { InputError } from '../syntax/errors.js';
import { call, type Engine } from './engine.js';
import { shellLine } from './shell.js';

/** Above this, parallel's exit code is not a count of failed jobs. */
const MOST_FAILURES = 101;

/** Each job is a whole line of input. As there is no template, parallel finds no `{}` to replace in a file's name. */
export const onParallel: Engine = async (shards, { command, options, atOnce, signal, note }) => {
  const input = shards.map((shard) => `${shellLine([...command, '--jobs', '1', '--shard', String(shard)])}\0`).join('');
  const { code, stderr } = await call(
    'parallel',
    ['--null', ...(atOnce ? ['--jobs', String(atOnce)] : []), ...options],
    { input, signal },
  );
  if (!signal.aborted && (code === null || code > MOST_FAILURES))
    throw new InputError(`parallel failed: ${stderr.split('\n')[0]}`);
  if (stderr !== '') note(stderr);
  return shards;
};
