import type { Sentence } from '../syntax/sentence.js';
import { Coverage } from './pairing.js';
import { percent } from './tally.js';

export interface ClassCount {
  /** Repairs, and the bracket errors that they remove. */
  errors: number;
  brackets: number;
}

export interface ErrorSummary extends ClassCount {
  sentences: number;
  failed: number;
  leftOut: number;
  /** The most frequent first. `share` is the percentage of all bracket errors. */
  classes: Record<string, ClassCount & { share: number }>;
}

/** Adds up the repairs of classified records. */
export class ErrorCounts {
  private readonly coverage = new Coverage();
  private readonly classes = new Map<string, ClassCount>();

  /** `nameOf` may put several classes under one name. */
  constructor(private readonly nameOf: (errorClass: string) => string = (name) => name) {}

  add(sentence: Sentence): void {
    if (!this.coverage.admit(sentence)) return;
    for (const repair of sentence.repairs ?? []) {
      const name = this.nameOf(repair.class);
      const { errors, brackets } = this.classes.get(name) ?? { errors: 0, brackets: 0 };
      this.classes.set(name, { errors: errors + 1, brackets: brackets + repair.brackets });
    }
  }

  summary(): ErrorSummary {
    const rows = [...this.classes].sort(([a, x], [b, y]) => y.errors - x.errors || (a < b ? -1 : 1));
    const total = (field: keyof ClassCount): number => rows.reduce((sum, [, count]) => sum + count[field], 0);
    const classes = Object.fromEntries(
      rows.map(([name, count]) => [name, { ...count, share: percent(count.brackets, total('brackets')) }]),
    );
    return { ...this.coverage, errors: total('errors'), brackets: total('brackets'), classes };
  }
}
