// What a store holds. It is one value in the database, so a change to it is the moment when a piece of work counts.
import { createHash } from 'node:crypto';
import type { Run } from './run.js';

export const TABLES = ['surface', 'syntactic'] as const;
export type Table = (typeof TABLES)[number];

export interface CountSettings {
  /** The most words in a surface n-gram. */
  order: number;
  lowercase: boolean;
}

export const DEFAULT_COUNT_SETTINGS: CountSettings = { order: 5, lowercase: false };

/** An input that has been counted. */
export interface CountedSource {
  name: string;
  /** Of what was counted, so it is the same under another name, encoding or compression. */
  digest: string;
  /** Of the file's bytes and how they were read. It lets the same file be passed over unread. */
  stamp?: string;
  sentences: number;
  words: number;
  /** Lines of ready-made counts, and whether they were from Google Books. */
  imported: number;
  books?: boolean;
}

export interface Manifest extends CountSettings {
  sources: CountedSource[];
  /** Each time that rare n-grams were dropped, with how many sources there were by then. */
  pruned: { minCount: number; sources: number }[];
  /** A count is the sum over a table's runs. */
  runs: Record<Table, Run[]>;
  /** Counts for pairs of words, which follow from the rest. Any change to that drops them. */
  index?: Run[];
}

export function emptyManifest({ order, lowercase }: CountSettings): Manifest {
  return { order, lowercase, sources: [], pruned: [], runs: { surface: [], syntactic: [] } };
}

/** The same for two stores that counted the same inputs in the same way. */
export function fingerprintOf({ order, lowercase, sources, pruned }: Manifest): string {
  const facts = [order, lowercase, sources.map(({ digest }) => digest).sort(), pruned];
  return createHash('sha1').update(JSON.stringify(facts)).digest('hex');
}
