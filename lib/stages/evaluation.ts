import type { Transform } from 'node:stream';
import { alignWithGold } from '../evaluate/align.js';
import { withRepairs } from '../evaluate/classify.js';
import { checked } from '../evaluate/pairing.js';
import type { Sentence } from '../syntax/sentence.js';
import { recordStage, streamStage } from './stage.js';

/** Gives each record its gold layer from another source of records, in order. */
export function goldAligner(gold: AsyncIterable<Sentence>): Transform {
  return streamStage((source: AsyncIterable<Sentence>) => alignWithGold(source, gold));
}

/** Makes a bad record of any that lacks gold, or has other words. */
export function goldChecker(): Transform {
  return recordStage(checked);
}

/** Adds `repairs`: the steps from `tree` to `gold`, each with its error class. */
export function classifier(): Transform {
  return recordStage(withRepairs);
}
