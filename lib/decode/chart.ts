import type { Boundaries } from './closing.js';

/** The cells of a chart that may hold a constituent, in order of start and then of end. Ends are exclusive. */
export interface OpenCells {
  /** The number of words. */
  length: number;
  starts: number[];
  ends: number[];
  /** The cells that start at word i are those from `first[i]` up to `first[i + 1]`. */
  first: number[];
}

export function openCells({ begin, end, unary }: Boundaries): OpenCells {
  const { length } = begin;
  const cells: OpenCells = { length, starts: [], ends: [], first: [0] };
  for (let start = 0; start < length; start++) {
    const reach = begin[start] ? length : start + 1;
    for (let last = start; last < reach; last++) {
      if (!(last === start ? unary : end)[last]) continue;
      cells.starts.push(start);
      cells.ends.push(last + 1);
    }
    cells.first.push(cells.starts.length);
  }
  return cells;
}
