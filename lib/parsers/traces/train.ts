import { existsSync } from 'node:fs';
import { Scorer } from '../../evaluate/scorer.js';
import { batchesOf } from '../../learn/batches.js';
import { fit, type Course, type DevFigures, type FitOptions, type Schedule } from '../../learn/fit.js';
import { decodeTensors, readModelFile, writeModelFile } from '../../learn/model-file.js';
import { Parameters, type Shapes } from '../../learn/parameters.js';
import { Random } from '../../learn/random.js';
import { packageFile } from '../../package-file.js';
import { InputError } from '../../syntax/errors.js';
import { flatten, leavesOf, unflatten, type FlatTree, type Phrase } from '../../syntax/tree.js';
import { encoderShapes } from '../encoder/encoder.js';
import { storedTensors, type ModelContent } from '../model.js';
import { describeData, drawShards, type Treebank } from '../treebanks.js';
import { collectTraceLabels } from './labels.js';
import { traceShapes, type TraceSettings } from './network.js';

export interface TraceTrainingSettings extends TraceSettings, Schedule {
  batchWords: number;
}

export const DEFAULT_TRACE_SETTINGS: TraceTrainingSettings = {
  siteSize: 160,
  featureBuckets: 24000,
  dropout: 0.1,
  epochs: 7,
  batchWords: 800,
  learningRate: 0.003,
  weightDecay: 0.04,
  shards: 2,
  seed: 1,
};

async function evaluate(
  dev: readonly Phrase[],
  predict: (trees: FlatTree[]) => Promise<FlatTree[]>,
): Promise<DevFigures> {
  const batches = batchesOf(dev, (tree) => leavesOf(tree).length, 1500);
  const traced = (await Promise.all(batches.map((trees) => predict(trees.map(flatten))))).flat();
  const scorer = new Scorer({ traces: true });
  dev.forEach((gold, index) => scorer.add({ gold, tree: unflatten(traced[index]) }));
  const { nulls, antecedents, functionTags } = scorer.scores().traces ?? {};
  return { antecedents: antecedents?.f1 ?? 0, nulls: nulls?.f1 ?? 0, 'function tags': functionTags?.f1 ?? 0 };
}

/** Writes to `out` the model `base` with heads for traces, which learn on its encoder. It tells whether it reached the end. */
export function trainTraces(
  base: string,
  treebanks: Treebank[],
  dev: Phrase[],
  settings: TraceTrainingSettings,
  out: string,
  options: FitOptions,
): Promise<boolean> {
  const stored = readModelFile<ModelContent>(base, 'parser');
  const labels = collectTraceLabels(treebanks.flatMap(({ trees }) => trees));
  if (labels.fillings.length === 1 && labels.functions.length === 1)
    throw new InputError('the training trees have no null elements and no function tags to learn from');
  const content = { ...stored.content, traces: { settings, labels } };

  const frozen: Shapes = encoderShapes(content.settings, content.vocabulary);
  for (const shape of Object.values(frozen)) shape.kind = 'frozen';
  const own = traceShapes(content.traces, 2 * content.settings.hiddenSize);
  const parameters = new Parameters({ ...frozen, ...own });
  parameters.initialise(new Random(settings.seed));
  decodeTensors(
    stored.tensors,
    parameters.arena,
    new Map(Object.keys(frozen).map((name) => [name, parameters.matrix(name)])),
  );

  const data = describeData(treebanks, dev);
  const { parser } = content.provenance;
  const course: Course<FlatTree[], FlatTree[], FlatTree[]> = {
    parameters,
    learner: { module: packageFile('dist/lib/parsers/traces/learner.js'), setup: content },
    fingerprint: JSON.stringify({ ...data, parser, settings: { ...settings, epochs: undefined } }),
    hasModel: existsSync(out),
    shards: (epoch) => drawShards(treebanks, settings, epoch, flatten),
    evaluate: (predict) => evaluate(dev, predict),
    save({ epoch, dev: figures }) {
      const tensors = [...stored.tensors.filter(({ name }) => !(name in own)), ...storedTensors(parameters, own)];
      writeModelFile(out, {
        kind: 'parser',
        content: { ...content, provenance: { parser, traces: { data, epoch, figures } } },
        tensors,
      });
    },
  };
  return fit(course, settings, options);
}
