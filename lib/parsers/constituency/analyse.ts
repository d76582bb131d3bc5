// From words to the network's decisions. They are flat arrays of numbers, which cross between threads cheaply.
import { openCells } from '../../decode/chart.js';
import { cky } from '../../decode/cky.js';
import { closeCells, RULES, type BoundaryScores, type ClosingRule } from '../../decode/closing.js';
import { batchesOf } from '../../learn/batches.js';
import type { Graph } from '../../learn/graph.js';
import { sigmoid, type Logits } from '../../learn/logits.js';
import type { Sequence } from '../../learn/lstm.js';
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

export interface Analysis {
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

/** Enough words to keep the products busy, and few enough to keep their results near the cache. */
const BATCH_WORDS = 1200;

function tagWords({ tags, chunks, boundaries }: WordLogits, { first, length }: Sequence, details = false): Analysis {
  const analysis: Analysis = { tags: [], chunks: [], probabilities: [], spans: [], openCells: 0 };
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

function addSpans(
  network: Network,
  graph: Graph,
  encoding: Encoding,
  words: WordLogits,
  rule: ClosingRule,
  functionTags: boolean,
  analyses: Analysis[],
): void {
  const charts = encoding.sequences.map((sequence) =>
    openCells(closeCells(boundaryScores(words.boundaries, sequence), rule)),
  );
  const pairs = network.spans(graph, encoding);
  const { scores } = pairs.scores(fencepostPairs(encoding, charts));
  let offset = 0;
  const trees = charts.map((cells, sentence) => {
    const { starts, ends } = cells;
    analyses[sentence].openCells = ends.reduce((count, end, cell) => count + Number(end - starts[cell] > 1), 0);
    const chosen = cky(cells, scores.subarray(offset, (offset += ends.length)));
    return { starts: chosen.map((cell) => starts[cell]), ends: chosen.map((cell) => ends[cell]) };
  });

  const constituents = network.constituents(graph, pairs, fencepostPairs(encoding, trees));
  const chains = network.classify(graph, 'chains', constituents);
  const functions = functionTags ? network.classify(graph, 'functions', constituents) : undefined;
  let row = 0;
  trees.forEach(({ starts, ends }, sentence) => {
    for (let k = 0; k < starts.length; k++, row++) {
      const chain = chains.best(row);
      analyses[sentence].spans.push(
        starts[k],
        ends[k],
        chain,
        functions?.bestAmong(row, network.labels.functionsOfChain[chain]) ?? 0,
      );
    }
  });
}

/** Analyses sentences, none of them empty. A sentence's result does not depend on the others. */
export function analyse(
  network: Network,
  graph: Graph,
  sentences: readonly (readonly string[])[],
  request: Request,
): Analysis[] {
  const results = new Array<Analysis>(sentences.length);
  const lengthOf = (index: number): number => sentences[index].length;
  const byLength = [...sentences.keys()].sort((a, b) => lengthOf(a) - lengthOf(b));
  for (const batch of batchesOf(byLength, lengthOf, BATCH_WORDS)) {
    graph.begin();
    const encoding = network.encoder.encode(
      graph,
      batch.map((index) => ({ words: sentences[index] })),
    );
    const words = network.words(graph, encoding);
    const analyses = encoding.sequences.map((sequence) => tagWords(words, sequence, request.details));
    if (request.cells)
      addSpans(network, graph, encoding, words, request.cells, request.functionTags ?? false, analyses);
    batch.forEach((index, position) => (results[index] = analyses[position]));
  }
  return results;
}
