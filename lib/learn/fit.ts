// The training loop that every neural model shares: threads, schedule, checkpoints, and the best model on dev.
import { existsSync } from 'node:fs';
import { Piscina } from 'piscina';
import { packageFile } from '../package-file.js';
import { InputError } from '../syntax/errors.js';
import type { AdamState } from './adam.js';
import type { Matrix } from './arena.js';
import type { Job, WorkerSetup } from './fit-worker.js';
import { decodeTensors, encodeTensor, readModelFile, writeModelFile } from './model-file.js';
import type { Parameters } from './parameters.js';

export interface Schedule {
  epochs: number;
  /** Reached after a short warm-up, and brought evenly down to zero over the run. */
  learningRate: number;
  weightDecay: number;
  /**
   * A batch is cut into this many shards, which threads work on apart. The result depends on it, and not on the
   * threads.
   */
  shards: number;
  seed: number;
}

/** Figures on dev, by name. */
export type DevFigures = Record<string, number>;

export interface EpochReport {
  epoch: number;
  /** The mean for a shard. */
  loss: number;
  dev: DevFigures;
  isBest: boolean;
}

export interface TrainingListener {
  resumed?(epoch: number, step: number): void;
  step?(epoch: number, done: number, steps: number): void;
  epoch?(report: EpochReport): void;
}

/** What a model gives the loop. */
export interface Course<Shard, Query, Answer> {
  parameters: Parameters;
  /** A module whose default export is a `LearnerFactory`, and what each thread passes to it. */
  learner: { module: URL; setup: unknown };
  /** Stands for the data and settings. An unfinished run with another fingerprint is not overwritten. */
  fingerprint: string;
  /** An epoch's shards, made on demand. The same epoch must always give the same ones. */
  shards(epoch: number): (() => Shard)[];
  evaluate(predict: (query: Query) => Promise<Answer>): Promise<DevFigures>;
  /** The best model is the one with the most. */
  merit(dev: DevFigures): number;
  /** Whether the best model of an earlier run is still there. */
  hasModel: boolean;
  save(report: EpochReport): void;
}

export interface FitOptions {
  checkpoint: string;
  jobs: number;
  listener?: TrainingListener;
  /** When it fires, the run writes a checkpoint after the current step, and stops. */
  signal?: AbortSignal;
}

interface Position {
  fingerprint: string;
  epoch: number;
  /** Steps done in this epoch, and in all. */
  done: number;
  step: number;
  loss: number;
  best: number | null;
  finished?: boolean;
}

const WARM_UP_STEPS = 50;
const CHECKPOINT_MILLISECONDS = 5 * 60 * 1000;

/** Everything that a checkpoint holds. */
function stateOf(parameters: Parameters, { means, variances }: AdamState): Map<string, Matrix> {
  const blocks = Object.entries({ values: parameters.values, means, variances });
  return new Map(
    blocks.flatMap(([part, block]) =>
      parameters.learnt.map((name) => [`${part}/${name}`, parameters.matrix(name, block)]),
    ),
  );
}

/** Trains, from the checkpoint if there is one. It tells whether it reached the end. */
export async function fit<Shard, Query, Answer>(
  course: Course<Shard, Query, Answer>,
  { epochs, learningRate, weightDecay, shards, seed }: Schedule,
  { checkpoint, jobs, listener = {}, signal }: FitOptions,
): Promise<boolean> {
  const { parameters, fingerprint } = course;
  const { arena } = parameters;
  const block = (): number => parameters.allocateBlock();
  const adam: AdamState = { gradients: Array.from({ length: shards }, block), means: block(), variances: block() };
  const state = stateOf(parameters, adam);

  let at: Position = { fingerprint, epoch: 1, done: 0, step: 0, loss: 0, best: null };
  if (existsSync(checkpoint)) {
    const { content, tensors } = readModelFile<Position>(checkpoint, 'checkpoint');
    const fits = content.fingerprint === fingerprint;
    if (!fits && !content.finished) {
      throw new InputError('this checkpoint is of a run with other data or settings: restore them, or remove it', {
        file: checkpoint,
      });
    }
    if (fits && (course.hasModel || !content.finished)) {
      decodeTensors(tensors, arena, state);
      at = { ...content, best: course.hasModel ? content.best : null, finished: false };
      listener.resumed?.(at.epoch, at.done);
    }
  }
  let savedAt = Date.now();
  const saveCheckpoint = (): void => {
    const tensors = [...state].map(([name, matrix]) =>
      encodeTensor(name, arena.floats(matrix), matrix.cols, 'float32'),
    );
    writeModelFile(checkpoint, { kind: 'checkpoint', content: at, tensors });
    savedAt = Date.now();
  };

  const threads = Math.min(jobs, shards);
  const { memory } = arena;
  const learner = { module: course.learner.module.href, setup: course.learner.setup };
  const workerData: WorkerSetup = { memory, shapes: parameters.shapes, values: parameters.values, adam, learner };
  const filename = packageFile('dist/lib/learn/fit-worker.js').href;
  const pool = new Piscina<Job, unknown>({ filename, workerData, minThreads: threads, maxThreads: threads });
  try {
    while (at.epoch <= epochs) {
      const pending = course.shards(at.epoch);
      const steps = Math.ceil(pending.length / shards);
      const batchAt = (index: number): Shard[] =>
        pending.slice(index * shards, (index + 1) * shards).map((make) => make());
      for (let batch = batchAt(at.done); at.done < steps;) {
        const { step } = at;
        const running = batch.map((shard, slot) => pool.run({ job: 'gradient', step, seed, slot, shard }));
        batch = batchAt(at.done + 1);
        const losses = await Promise.all(running);
        at.loss += (losses as number[]).reduce((sum, loss) => sum + loss) / pending.length;
        if (!Number.isFinite(at.loss)) throw new InputError('training has diverged: try a lower --learning-rate');
        const progress = (at.epoch - 1 + at.done / steps) / epochs;
        const rate = learningRate * Math.min((step + 1) / WARM_UP_STEPS, 1 - progress);
        const update = { step: step + 1, rate, weightDecay, parts: threads };
        await Promise.all(Array.from({ length: threads }, (_, part) => pool.run({ job: 'update', ...update, part })));
        at.step++;
        at.done++;
        listener.step?.(at.epoch, at.done, steps);
        if (signal?.aborted || Date.now() - savedAt > CHECKPOINT_MILLISECONDS) saveCheckpoint();
        if (signal?.aborted) return false;
      }
      const dev = await course.evaluate(
        (query) => pool.run({ job: 'predict', step: at.step, query }) as Promise<Answer>,
      );
      const score = course.merit(dev);
      const report = { epoch: at.epoch, loss: at.loss, dev, isBest: at.best === null || score >= at.best };
      if (report.isBest) course.save(report);
      at = {
        ...at,
        epoch: at.epoch + 1,
        done: 0,
        loss: 0,
        best: report.isBest ? score : at.best,
        finished: at.epoch === epochs,
      };
      saveCheckpoint();
      listener.epoch?.(report);
    }
    return true;
  } finally {
    await pool.destroy();
  }
}
