import t from 'tap';
import { readTree } from '../../dist/lib/formats/ptb.js';
import { Parameters } from '../../dist/lib/learn/parameters.js';
import { collectLabels } from '../../dist/lib/parsers/constituency/labels.js';
import createLearner from '../../dist/lib/parsers/constituency/learner.js';
import { networkShapes } from '../../dist/lib/parsers/constituency/network.js';
import { exampleOf } from '../../dist/lib/parsers/constituency/train.js';
import { checkGradients } from '../support/gradients.js';

const trees = [
  '(S (NP-SBJ (NNS Bees)) (VP (VBP hum)) (. .))',
  '(S (NP-SBJ (DT The) (NN queen)) (VP (VBZ likes) (S (VP (VBG watching) (NP (NNS bees))))))',
  '(INTJ (UH Oh))',
].map((text) => readTree(text));

for (const dropout of [0, 0.3]) {
  t.test(`the whole loss against finite differences, with dropout ${dropout}`, async (t) => {
    const labels = collectLabels(trees);
    const blueprint = {
      settings: { wordSize: 8, spellingSize: 8, spellingBuckets: 20, layers: 2, hiddenSize: 8, spanSize: 16, dropout },
      vocabulary: { words: ['bees', 'the', 'hum', 'queen'], learnt: 3 },
      labels,
    };
    const examples = trees.map((tree, index) => exampleOf(tree, labels, index === 1));
    const learner = createLearner(blueprint);
    checkGradients(t, new Parameters(networkShapes(blueprint)), (graph) => learner.loss(graph, examples));
  });
}
