import type { OpenCells } from './chart.js';

/** Terms this far below a sum, in log space, are beyond the precision of the scores. */
const NEGLIGIBLE = 16;

function logAdd(a: number, b: number): number {
  const gap = Math.abs(a - b);
  return Math.max(a, b) + (gap < NEGLIGIBLE ? Math.log1p(Math.exp(-gap)) : 0);
}

/**
 * The sum over every set of open cells that do not cross, and each cell's probability of being in the set. Each set
 * has one derivation: the rows are those of `cky`, with sums in place of maxima. The marginals come from running
 * the sums backwards (Eisner 2016, "Inside-outside and forward-backward algorithms are just backprop").
 *
 * @example insideOutside(openCells(allOpen(1)), [0]) // { logTotal: Math.LN2, marginals: [0.5] }
 */
export function insideOutside(
  cells: OpenCells,
  scores: ArrayLike<number>,
): { logTotal: number; marginals: Float64Array } {
  const { length, ends, first } = cells;
  const inside = new Float64Array(ends.length);
  const hasRow = (start: number): boolean => start === 0 || first[start] < first[start + 1];
  /** For each start and end: the runs of siblings without, and with, the option of one cell over them all. */
  const bare: Float64Array[] = [];
  const runs: Float64Array[] = [];

  for (let start = length - 1; start >= 0; start--) {
    if (!hasRow(start)) continue;
    const sums = (bare[start] = new Float64Array(length + 1).fill(-Infinity));
    const run = (runs[start] = new Float64Array(length + 1));
    for (let middle = start, own = first[start]; middle < length; middle++) {
      sums[middle + 1] = logAdd(sums[middle + 1], run[middle]);
      for (let cell = first[middle]; middle > start && cell < first[middle + 1]; cell++) {
        sums[ends[cell]] = logAdd(sums[ends[cell]], run[middle] + inside[cell]);
      }
      run[middle + 1] = sums[middle + 1];
      if (own < first[start + 1] && ends[own] === middle + 1) {
        inside[own] = sums[middle + 1] + scores[own];
        run[middle + 1] = logAdd(sums[middle + 1], inside[own++]);
      }
    }
  }

  const marginals = new Float64Array(ends.length);
  for (let start = 0; start < length; start++) {
    if (!hasRow(start)) continue;
    const [sums, run] = [bare[start], runs[start]];
    const ofSums = new Float64Array(length + 1);
    let ofRun = start === 0 ? 1 : 0;
    for (let middle = length - 1, own = first[start + 1] - 1; middle >= start; middle--) {
      ofSums[middle + 1] = ofRun * Math.exp(sums[middle + 1] - run[middle + 1]);
      if (own >= first[start] && ends[own] === middle + 1) {
        marginals[own] += ofRun * Math.exp(inside[own] - run[middle + 1]);
        ofSums[middle + 1] += marginals[own--];
      }
      ofRun = ofSums[middle + 1] * Math.exp(run[middle] - sums[middle + 1]);
      for (let cell = first[middle]; middle > start && cell < first[middle + 1]; cell++) {
        if (ofSums[ends[cell]] < 1e-8) continue;
        const share = ofSums[ends[cell]] * Math.exp(run[middle] + inside[cell] - sums[ends[cell]]);
        marginals[cell] += share;
        ofRun += share;
      }
    }
  }
  return { logTotal: runs[0][length], marginals };
}
