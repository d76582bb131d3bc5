// Loaded into a timed process, to report its peak resident memory in KiB on descriptor 3.
import { existsSync, readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

// On Linux maxRSS carries over the size of the process that started this one.
const STATUS = '/proc/self/status';
const peak = () =>
  existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : process.resourceUsage().maxRSS;

if (isMainThread) process.on('exit', () => writeSync(3, String(peak())));
