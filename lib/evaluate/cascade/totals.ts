// The figures of a cascade (Ng and Curran 2015), from each sentence's trials.
import type { Sentence, Trial } from '../../syntax/sentence.js';
import { Coverage } from '../pairing.js';
import { percent } from '../tally.js';
import { absorb, byName } from '../totals.js';

export interface ClassFigures {
  name: string;
  /** The percentage of sentences whose constraints could be met. Every other figure is over those sentences. */
  coverage: number;
  constraints: number;
  /** Those that change a head of the baseline, their percentage, and how many words they move it on average. */
  effective: number;
  effectiveShare: number;
  displacement: number;
  uas: number;
  las: number;
  /** Against the baseline on the same sentences: in all, on the constrained words, and on the others. */
  deltaUas: number;
  deltaConstrained: number;
  deltaCascaded: number;
  /** The other words whose heads became right, and wrong, by class. */
  repaired: Record<string, number>;
  broken: Record<string, number>;
}

export interface CascadeSummary {
  sentences: number;
  leftOut: number;
  classes: ClassFigures[];
}

/** A class counts a sentence only if every model covers it, so that models are compared on the same sentences. */
export class CascadeTotal {
  private readonly coverage = new Coverage();
  private readonly sums = byName<Record<string, Partial<Trial> & { covered?: number }>>();

  add(sentence: Sentence): void {
    if (!this.coverage.admit(sentence)) return;
    const models = Object.entries(sentence.cascade ?? {});
    for (const [model, trials] of models) {
      for (const [name, trial] of Object.entries(trials)) {
        if (models.every(([, own]) => Object.hasOwn(own, name)))
          absorb(((this.sums[model] ??= byName())[name] ??= {}), { ...trial, covered: 1 });
      }
    }
  }

  summary(model: string, names: readonly string[]): CascadeSummary {
    const { sentences, leftOut } = this.coverage;
    const classes = names.map((name): ClassFigures => {
      const sum = this.sums[model]?.[name] ?? {};
      const {
        covered = 0,
        constraints = 0,
        effective = 0,
        displacement = 0,
        scored = 0,
        before = 0,
        after = 0,
        labelled = 0,
        constrained = 0,
      } = sum;
      return {
        name,
        coverage: percent(covered, sentences - leftOut),
        constraints,
        effective,
        effectiveShare: percent(effective, constraints),
        displacement: displacement / (effective || 1),
        uas: percent(after, scored),
        las: percent(labelled, scored),
        deltaUas: percent(after - before, scored),
        deltaConstrained: percent(constrained, scored),
        deltaCascaded: percent(after - before - constrained, scored),
        repaired: { ...sum.repaired },
        broken: { ...sum.broken },
      };
    });
    return { sentences, leftOut, classes };
  }
}
