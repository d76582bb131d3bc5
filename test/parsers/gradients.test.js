import t from 'tap';
import { readTree } from '../../dist/lib/formats/ptb.js';
import { Parameters } from '../../dist/lib/learn/parameters.js';
import { collectLabels } from '../../dist/lib/parsers/constituency/labels.js';
import createLearner from '../../dist/lib/parsers/constituency/learner.js';
import { networkShapes } from '../../dist/lib/parsers/constituency/network.js';
import { exampleOf } from '../../dist/lib/parsers/constituency/train.js';
import { encoderShapes } from '../../dist/lib/parsers/encoder/encoder.js';
import { collectTraceLabels } from '../../dist/lib/parsers/traces/labels.js';
import createTraceLearner from '../../dist/lib/parsers/traces/learner.js';
import { traceShapes } from '../../dist/lib/parsers/traces/network.js';
import { flatten } from '../../dist/lib/syntax/tree.js';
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

t.test('the loss of the trace heads against finite differences', async (t) => {
  const traced = [
    '(S (NP-SBJ-1 (NNS Bees)) (VP (VBP try) (S (NP-SBJ (-NONE- *PRO*-1)) (VP (TO to) (VP (VB hum))))))',
    '(SBARQ (WHNP-1 (WP Who)) (SQ (NP-SBJ-2 (-NONE- *T*-1)) (VP (VBD was) (VP (VBN stung) (NP (-NONE- *-2))))))',
  ].map((text) => readTree(text));
  const settings = { wordSize: 8, spellingSize: 8, spellingBuckets: 20, layers: 1, hiddenSize: 8, dropout: 0.3 };
  const vocabulary = { words: ['bees', 'hum'], learnt: 1 };
  const traces = { settings: { siteSize: 8, featureBuckets: 50, dropout: 0.1 }, labels: collectTraceLabels(traced) };
  const frozen = Object.entries(encoderShapes(settings, vocabulary)).map(([name, shape]) => [
    name,
    { ...shape, kind: 'frozen' },
  ]);
  const learner = createTraceLearner({ settings, vocabulary, traces });
  const parameters = new Parameters({ ...Object.fromEntries(frozen), ...traceShapes(traces, 16) });
  // A softmax does not change when all its scores rise together, so their one bias has no gradient.
  checkGradients(t, parameters, (graph) => learner.loss(graph, traced.map(flatten)), ['traces.link.bias']);
});
