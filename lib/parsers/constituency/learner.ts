import { openCells } from '../../decode/chart.js';
import { allOpen } from '../../decode/closing.js';
import { insideOutside } from '../../decode/inside-outside.js';
import type { Learner } from '../../learn/fit-worker.js';
import type { Graph } from '../../learn/graph.js';
import type { Pairs } from '../../learn/pairs.js';
import type { EncoderInput, Encoding } from '../encoder/encoder.js';
import { decide, DEFAULT_RULE, eachBatch, type Decisions } from './analyse.js';
import { BEGIN, END, fencepostPairs, Network, UNARY, type Blueprint, type SpanList } from './network.js';

/** A training sentence, with class numbers. A class too rare to have a number is -1, and teaches nothing. */
export interface Example extends EncoderInput, SpanList {
  tags: number[];
  chunks: number[];
  /** One for each span. */
  chains: number[];
  functions: number[];
}

/** The lesser tasks count for less, so that the encoder serves the brackets first. */
const WEIGHTS = { tags: 1, chunks: 0.2, boundaries: 0.3, chains: 1, functions: 0.5 };

function wordLoss(network: Network, graph: Graph, encoding: Encoding, examples: readonly Example[]): number {
  const { tags, chunks, boundaries } = network.words(graph, encoding);
  let loss = 0;
  examples.forEach((example, sentence) => {
    const { first, length } = encoding.sequences[sentence];
    const truth = new Set<number>();
    example.starts.forEach((start, span) => {
      const last = example.ends[span] - 1;
      if (start === last) truth.add(3 * start + UNARY);
      else truth.add(3 * start + BEGIN).add(3 * last + END);
    });
    for (let word = 0; word < length; word++) {
      const row = first + word;
      if (example.tags[word] >= 0) loss += tags.softmaxLoss(row, example.tags[word], WEIGHTS.tags);
      if (example.chunks[word] >= 0) loss += chunks.softmaxLoss(row, example.chunks[word], WEIGHTS.chunks);
      for (const column of [BEGIN, END, UNARY])
        loss += boundaries.binaryLoss(row, column, truth.has(3 * word + column), WEIGHTS.boundaries);
    }
  });
  return loss;
}

/** The negative log-probability of the gold brackets among all sets of brackets. */
function bracketLoss(pairs: Pairs, encoding: Encoding, examples: readonly Example[]): number {
  const charts = examples.map(({ words }) => openCells(allOpen(words.length)));
  const { scores, gradients } = pairs.scores(fencepostPairs(encoding, charts));
  let loss = 0;
  let offset = 0;
  charts.forEach((cells, sentence) => {
    const { logTotal, marginals } = insideOutside(cells, scores.subarray(offset));
    gradients.set(marginals, offset);
    loss += logTotal;
    const { starts, ends } = examples[sentence];
    starts.forEach((start, span) => {
      const cell = offset + cells.first[start] + ends[span] - start - 1;
      loss -= scores[cell];
      gradients[cell] -= 1;
    });
    offset += marginals.length;
  });
  return loss;
}

function labelLoss(
  network: Network,
  graph: Graph,
  pairs: Pairs,
  encoding: Encoding,
  examples: readonly Example[],
): number {
  const constituents = network.constituents(graph, pairs, fencepostPairs(encoding, examples));
  let loss = 0;
  for (const head of ['chains', 'functions'] as const) {
    const logits = network.classify(graph, head, constituents);
    examples
      .flatMap((example) => example[head])
      .forEach((gold, row) => {
        if (gold >= 0) loss += logits.softmaxLoss(row, gold, WEIGHTS[head]);
      });
  }
  return loss;
}

export default function createLearner(blueprint: Blueprint): Learner<Example[], string[][], Decisions[]> {
  const network = new Network(blueprint);
  return {
    loss(graph, examples) {
      const encoding = network.encoder.encode(graph, examples);
      const pairs = network.spans(graph, encoding);
      return (
        wordLoss(network, graph, encoding, examples) +
        bracketLoss(pairs, encoding, examples) +
        labelLoss(network, graph, pairs, encoding, examples)
      );
    },
    predict: (graph, sentences) =>
      eachBatch(
        network,
        graph,
        sentences.map((words) => ({ words })),
        (encoding) => decide(network, graph, encoding, { cells: DEFAULT_RULE }),
      ),
  };
}
