// From words to the network's decisions. They are flat arrays of numbers, which cross between threads cheaply.
import { openCells, type OpenCells } from '../../decode/chart.js';
import { cky } from '../../decode/cky.js';
import { bestSet, WORTH_GUESSING } from '../../decode/expected-gain.js';
import { insideOutside } from '../../decode/inside-outside.js';
import { closeCells, LONG_SENTENCE, RULES, type BoundaryScores, type ClosingRule } from '../../decode/closing.js';
import type { Graph } from '../../learn/graph.js';
import { sigmoid, type Logits } from '../../learn/logits.js';
import type { Sequence } from '../../learn/lstm.js';
import type { Pairs } from '../../learn/pairs.js';
import type { Encoding } from '../encoder/encoder.js';
import { BEGIN, END, fencepostPairs, UNARY, type Network, type WordLogits } from './network.js';

export const DEFAULT_RULE: ClosingRule = { name: 'global', parameter: RULES.global };

/** Which decisions are wanted. Tags always are. */
export interface Request {
  /** Chunks, and the probability of every decision of the tagger. */
  details?: boolean;
  /** Brackets, from the cells that this rule leaves open. */
  cells?: ClosingRule;
  functionTags?: boolean;
}

export interface Decisions {
  /** A class for each word. */
  tags: number[];
  chunks: number[];
  /** Five for each word, in ten-thousandths: tag, chunk, begin, end, unary. */
  probabilities: number[];
  /** Four for each span, in pre-order: start, end, chain, functions. */
  spans: number[];
  /** How many cells of two or more words were open. */
  openCells: number;
}

function tagWords({ tags, chunks, boundaries }: WordLogits, { first, length }: Sequence, details = false): Decisions {
  const analysis: Decisions = { tags: [], chunks: [], probabilities: [], spans: [], openCells: 0 };
  const report = (probability: number): number => analysis.probabilities.push(Math.round(probability * 1e4));
  for (let row = first; row < first + length; row++) {
    const tag = tags.best(row);
    analysis.tags.push(tag);
    if (!details) continue;
    const chunk = chunks.best(row);
    analysis.chunks.push(chunk);
    report(tags.probability(row, tag));
    report(chunks.probability(row, chunk));
    for (const column of [BEGIN, END, UNARY]) report(sigmoid(boundaries.get(row, column)));
  }
  return analysis;
}

function boundaryScores(boundaries: Logits, { first, length }: Sequence): BoundaryScores {
  const column = (which: number): number[] => {
    const scores = [];
    for (let row = first; row < first + length; row++) scores.push(boundaries.get(row, which));
    return scores;
  };
  return { begin: column(BEGIN), end: column(END), unary: column(UNARY) };
}

/** The open cells of each sentence, with their scores. */
export function scoreCharts(
  network: Network,
  graph: Graph,
  encoding: Encoding,
  words: WordLogits,
  rule: ClosingRule,
): { pairs: Pairs; charts: { cells: OpenCells; scores: Float32Array }[] } {
  const open = encoding.sequences.map((sequence) =>
    openCells(closeCells(boundaryScores(words.boundaries, sequence), rule)),
  );
  const pairs = network.spans(graph, encoding);
  const { scores } = pairs.scores(fencepostPairs(encoding, open));
  let offset = 0;
  return {
    pairs,
    charts: open.map((cells) => ({ cells, scores: scores.subarray(offset, (offset += cells.ends.length)) })),
  };
}

/**
 * The cells that may be worth a bracket, each with its probability. A long sentence is spared the sums, and has only
 * the cells of its likeliest tree.
 */
function contenders(cells: OpenCells, scores: Float32Array): { cell: number; chance: number }[] {
  if (cells.length > LONG_SENTENCE) return cky(cells, scores).map((cell) => ({ cell, chance: 1 }));
  const whole = cells.first[1] - 1;
  const own: { cell: number; chance: number }[] = [];
  insideOutside(cells, scores).marginals.forEach(
    (chance, cell) => (chance > WORTH_GUESSING || cell === whole) && own.push({ cell, chance }),
  );
  return own;
}

/** The tree with the fewest expected errors in labelled brackets, which has a higher F1 than the likeliest tree. */
function addSpans(
  network: Network,
  graph: Graph,
  encoding: Encoding,
  words: WordLogits,
  rule: ClosingRule,
  functionTags: boolean,
  analyses: Decisions[],
): void {
  const { pairs, charts } = scoreCharts(network, graph, encoding, words, rule);
  const candidates = charts.map(({ cells, scores }) => contenders(cells, scores));
  const spans = candidates.map((own, sentence) => {
    const { starts, ends } = charts[sentence].cells;
    return { starts: own.map(({ cell }) => starts[cell]), ends: own.map(({ cell }) => ends[cell]) };
  });
  const constituents = network.constituents(graph, pairs, fencepostPairs(encoding, spans));
  const chains = network.classify(graph, 'chains', constituents);
  const functions = functionTags ? network.classify(graph, 'functions', constituents) : undefined;

  let next = 0;
  charts.forEach(({ cells }, sentence) => {
    const { starts, ends } = cells;
    const gains = new Float64Array(ends.length).fill(-1);
    const labelled = new Map<number, { row: number; chain: number }>();
    for (const { cell, chance } of candidates[sentence]) {
      const { choice, gain } = bestSet(chains.likely(next), network.chainLabels, chance);
      gains[cell] = gain;
      labelled.set(cell, { row: next++, chain: choice });
    }
    analyses[sentence].openCells = ends.reduce((count, end, cell) => count + Number(end - starts[cell] > 1), 0);
    for (const cell of cky(cells, gains)) {
      const { row, chain } = labelled.get(cell) as { row: number; chain: number };
      analyses[sentence].spans.push(
        starts[cell],
        ends[cell],
        chain,
        functions?.bestAmong(row, network.labels.functionsOfChain[chain]) ?? 0,
      );
    }
  });
}

export function decide(network: Network, graph: Graph, encoding: Encoding, request: Request): Decisions[] {
  const words = network.words(graph, encoding);
  const decisions = encoding.sequences.map((sequence) => tagWords(words, sequence, request.details));
  if (request.cells) addSpans(network, graph, encoding, words, request.cells, request.functionTags ?? false, decisions);
  return decisions;
}
