import type { Place, Sentence } from '../syntax/sentence.js';

/** Bounds on one record, so that a runaway input is refused before it fills the memory. */
export interface Limits {
  maxTokens: number;
  maxRecordBytes: number;
  maxDepth: number;
}

export const DEFAULT_LIMITS: Limits = { maxTokens: 2000, maxRecordBytes: 16 * 2 ** 20, maxDepth: 5000 };

const LIMIT_NAMES: Record<keyof Limits, [unit: string, flag: string]> = {
  maxTokens: ['tokens in a sentence', '--max-tokens'],
  maxRecordBytes: ['bytes in a record', '--max-record-bytes'],
  maxDepth: ['levels of nesting', '--max-depth'],
};

/** The cause to give when a record passes a limit. */
export function overLimit(name: keyof Limits, limit: number): string {
  const [unit, flag] = LIMIT_NAMES[name];
  return `more than ${limit} ${unit}; ${flag} raises the limit`;
}

export type Emit = (sentence: Sentence) => void;

/** Takes one input a line at a time, and emits each record as soon as it is whole. It never throws on bad input. */
export interface LineReader {
  line(text: string, number: number): void;
  /** A line that could not be decoded. Without this method, it is a bad record of its own. */
  badLine?(cause: string, number: number): void;
  end?(): void;
}

export interface ReadOptions extends Limits {
  /** Find sentences in running text, where the default is a sentence a line. */
  split?: boolean;
}

/** A record that could not be read. It keeps the text of its line, so that nothing is lost. */
export function badRecord(cause: string, place: Place, text?: string): Sentence {
  return { ...(text !== undefined && { text }), source: { line: place.line, column: 1 }, error: { cause, ...place } };
}

export interface WriteOptions {
  /** The columns that a drawing may take. */
  width?: number;
  colour?: boolean;
}

/** Turns records into text, each as soon as it comes. */
export interface RecordWriter {
  record(sentence: Sentence): string;
  end?(): string;
}
