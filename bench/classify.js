// Speed of `treepipe classify`, as a whole process.
//   node bench/classify.js GOLD PARSED [--peer COMMAND]
// The peer gets the two files as "$1" and "$2".
import minimist from 'minimist';
import { median, printTable, timePeer, timeTreepipe } from './support.js';

const { _: files, peer } = minimist(process.argv.slice(2), { string: ['_', 'peer'] });
if (files.length !== 2) throw new Error('usage: node bench/classify.js GOLD PARSED [--peer COMMAND]');
const [gold, parsed] = files;

const own = median(Array.from({ length: 3 }, () => timeTreepipe(['classify', '--gold', gold], parsed).seconds));
const runs = { treepipe: own, ...(peer && { peer: timePeer(peer, parsed, gold, parsed).seconds }) };
printTable([
  ['', 'Seconds', 'Ratio'],
  ...Object.entries(runs).map(([name, seconds]) => [name, seconds, seconds / own]),
]);
