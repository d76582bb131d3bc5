import type { Graph } from '../../learn/graph.js';
import { choiceLoss } from '../../learn/logits.js';
import type { Phrase } from '../../syntax/tree.js';
import type { Encoding } from '../encoder/encoder.js';
import { answerTo, fillingText, functionsOf, goldTreeOf, type GoldTree } from './labels.js';
import type { TraceNetwork } from './network.js';
import { nullsIn } from './outline.js';

/** Structural edges matter only to the joint search. */
const ARC_WEIGHT = 0.3;

function spineAndLinkLoss(network: TraceNetwork, graph: Graph, encoding: Encoding, golds: readonly GoldTree[]): number {
  const { labels } = network.blueprint;
  const scenes = network.scenes(golds.map(({ outline }, sentence) => ({ sentence, outline })));
  const sites = network.sites(graph, encoding, scenes);
  let loss = 0;
  const fillings = scenes.map(({ rows }) =>
    [...rows].flatMap(([site, row]) => {
      const filling =
        'node' in site ? { slot: site, trees: nullsIn(site).map(({ tree }) => tree), score: 0 } : undefined;
      const gold =
        'node' in site
          ? labels.fillings.indexOf(fillingText(filling ?? { trees: [] }))
          : labels.functions.indexOf(functionsOf(site));
      if (gold >= 0) loss += (filling ? sites.fillings : sites.functions).softmaxLoss(row, gold);
      return filling?.trees.length ? [filling] : [];
    }),
  );

  const { questions, scores } = network.links(graph, sites, scenes, fillings);
  questions.forEach((own, scene) => {
    for (const { query, candidates, first } of own) {
      const gold = answerTo(query, candidates, golds[scene].links);
      const logits = [...candidates, undefined].map((_, index) => scores.get(first + index, 0));
      if (gold >= 0)
        loss += choiceLoss(logits, gold, (index, gradient) => scores.addGradient(first + index, 0, gradient));
    }
  });
  return loss;
}

function arcLoss(network: TraceNetwork, graph: Graph, encoding: Encoding, golds: readonly GoldTree[]): number {
  const { scores, gradients } = network.arcs(graph, encoding);
  let [loss, offset] = [0, 0];
  for (const {
    outline: { spines },
  } of golds) {
    spines.forEach(({ parent }, word) => {
      const row = Array.from(scores.subarray(offset, offset + spines.length));
      loss +=
        ARC_WEIGHT *
        choiceLoss(
          row,
          parent === spines.length ? word : parent,
          (index, gradient) => (gradients[offset + index] = ARC_WEIGHT * gradient),
        );
      offset += spines.length;
    });
  }
  return loss;
}

/** The loss of the trace heads, for a tree over each of the encoding's sequences. */
export function traceLoss(network: TraceNetwork, graph: Graph, encoding: Encoding, trees: readonly Phrase[]): number {
  const golds = trees.map(goldTreeOf);
  return spineAndLinkLoss(network, graph, encoding, golds) + arcLoss(network, graph, encoding, golds);
}
