import t from 'tap';
import { readTree } from '../../dist/lib/formats/ptb.js';
import { Parameters } from '../../dist/lib/learn/parameters.js';
import { collectLabels } from '../../dist/lib/parsers/constituency/labels.js';
import { modelShapes } from '../../dist/lib/parsers/model.js';
import { collectTraceLabels } from '../../dist/lib/parsers/traces/labels.js';
import createLearner from '../../dist/lib/parsers/training/learner.js';
import { flatten } from '../../dist/lib/syntax/tree.js';
import { checkGradients } from '../support/gradients.js';

const examples = Object.entries({
  '(S (NP-SBJ-1 (NNS Bees)) (VP (VBP try) (S (NP-SBJ (-NONE- *PRO*-1)) (VP (TO to) (VP (VB hum))))))': 'main',
  '(S (NP-SBJ (DT The) (NN queen)) (VP (VBZ likes) (S (VP (VBG watching) (NP (NNS bees))))))': 'silver',
  '(SBARQ (WHNP-1 (WP Who)) (SQ (NP-SBJ-2 (-NONE- *T*-1)) (VP (VBD was) (VP (VBN stung) (NP (-NONE- *-2))))))': 'main',
  '(INTJ (UH Oh))': 'further',
}).map(([text, role]) => ({ tree: readTree(text), role }));
const trees = examples.map(({ tree }) => tree);

for (const dropout of [0, 0.3]) {
  t.test(`the loss of every head and the encoder against finite differences, with dropout ${dropout}`, async (t) => {
    const blueprint = {
      settings: { wordSize: 8, spellingSize: 8, spellingBuckets: 20, layers: 2, hiddenSize: 8, spanSize: 16, dropout },
      vocabulary: { words: ['bees', 'the', 'hum', 'queen'], learnt: 3 },
      labels: collectLabels(trees),
      traces: {
        settings: { siteSize: 8, featureBuckets: 50, dropout: dropout / 3 },
        labels: collectTraceLabels(trees),
      },
    };
    const learner = createLearner(blueprint);
    const shard = examples.map(({ tree, role }) => ({ tree: flatten(tree), role }));
    // A softmax does not change when all its scores rise together, so their one bias has no gradient.
    checkGradients(t, new Parameters(modelShapes(blueprint)), (graph) => learner.loss(graph, shard), [
      'traces.link.bias',
    ]);
  });
}
