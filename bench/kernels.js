// The matrix product, and a whole parse, as shares of what one core can do with the product's two instructions.
//   node bench/kernels.js
import { readFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { tokenize } from '../dist/lib/index.js';
import { Arena } from '../dist/lib/learn/arena.js';
import { multiply, packRows } from '../dist/lib/learn/product.js';
import { networkShapes } from '../dist/lib/parsers/constituency/network.js';
import { annotate } from '../dist/lib/parsers/annotator.js';
import { constituencyAnnotator, parseRequest } from '../dist/lib/parsers/job.js';
import { loadModel } from '../dist/lib/parsers/model.js';

import { fromRoot, median, printTable } from './support.js';

// Ten independent chains of a dot product and a sum, all in registers: 80 multiply-adds a round, and no memory traffic.
const chains = [...Array(10).keys()];
const { binary } = await asc.compileString(
  `export function spin(rounds: i32, seed: i32): i32 {
    const a = i32x4.splat(seed), b = i32x4.splat(seed + 1);
    ${chains.map((i) => `let c${i} = i32x4.splat(seed + ${i});`).join(' ')}
    for (let round = 0; round < rounds; round++) { ${chains.map((i) => `c${i} = i32x4.add(i32x4.dot_i16x8_s(c${i}, a), b);`).join(' ')} }
    return ${chains.map((i) => `i32x4.extract_lane(c${i}, 0)`).join(' ^ ')};
  }`,
  { optimizeLevel: 3, enable: ['simd'], runtime: 'stub' },
);
const { spin } = (await WebAssembly.instantiate(binary)).instance.exports;

const arena = new Arena();
function product(rows, cols, depth) {
  const [a, b] = [rows, cols].map((count) => packRows(arena, arena.zeros(count, depth)));
  const out = arena.zeros(rows, cols);
  return [`Product, ${rows} × ${depth} by ${cols}`, rows * cols * depth, () => multiply(arena, a, b, out)];
}

const model = loadModel();
const lines = readFileSync(fromRoot('samples/story.txt'), 'utf8').split('\n\n');
const sentences = Array.from({ length: 30 }, (_, i) => ({ tokens: tokenize(lines[i % lines.length]) }));
const weights = Object.values(networkShapes(model.network.blueprint)).filter(({ kind }) => kind === 'weights');
const perWord = weights.reduce((sum, { rows, cols }) => sum + rows * cols, 0);

const tasks = [
  ['Peak', 80 * 2e6, () => spin(2e6, 3)],
  product(1200, 1600, 400),
  product(64, 800, 200),
  [
    'Parsing, tokens to trees',
    perWord * sentences.flatMap(({ tokens }) => tokens).length,
    () => annotate(constituencyAnnotator(undefined, parseRequest({})), sentences),
  ],
];

// The tasks take turns, so that a change in the machine's speed touches them all.
const rates = tasks.map(() => []);
for (let round = 0; round < 15; round++) {
  tasks.forEach(([, multiplyAdds, run], task) => {
    const started = performance.now();
    run();
    rates[task].push((2 * multiplyAdds) / (performance.now() - started) / 1e6);
  });
}
printTable([
  ['', 'GOP/s', '% of peak'],
  ...tasks.map(([name], task) => [
    name,
    median(rates[task]),
    Math.round((100 * median(rates[task])) / median(rates[0])),
  ]),
]);
