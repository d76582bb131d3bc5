// Dependency trees. Words are numbered from 1, and `heads[word - 1]` is a word's head: 0 for the root.

/** The words of a cycle, if the heads that are given have one. */
export function cycleIn(heads: readonly (number | undefined)[]): number[] | undefined {
  const reachedFrom = new Int32Array(heads.length + 1);
  for (let start = 1; start <= heads.length; start++) {
    const path = [];
    let word = start;
    for (; word !== 0 && reachedFrom[word] === 0; word = heads[word - 1] ?? 0) {
      reachedFrom[word] = start;
      path.push(word);
    }
    if (word !== 0 && reachedFrom[word] === start) return path.slice(path.indexOf(word));
  }
  return undefined;
}
