import { SHIPPED_MODEL } from '../lib/parsers/model.js';
import { DEFAULT_TRACE_SETTINGS as defaults, trainTraces } from '../lib/parsers/traces/train.js';
import { number, text } from './cli/options.js';
import { SIZE, treebankTraining } from './cli/treebank-training.js';

export default treebankTraining({
  description: `Copies a model, and gives the copy heads for null elements, co-indexation and function tags, learnt from
trees that have them. Its tagger and parser do not change.`,
  examples: ['treepipe train traces train.mrg --dev dev.mrg --model my.model --out traces.model'],
  defaults,
  options: {
    model: text('FILE', 'the model to start from (default: the English one)'),
    siteSize: number('units for a phrase, a slot or a link', defaults.siteSize, SIZE),
    featureBuckets: number("rows that a tree's features are hashed to", defaults.featureBuckets),
  },
  train: ({ model = SHIPPED_MODEL }, { treebanks, dev, settings, out, fitting }) =>
    trainTraces(model, treebanks, dev, settings, out, fitting),
});
