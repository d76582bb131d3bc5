/** A phrase label without its function tags and indices: `NP` for `NP-SBJ=2`. `-NONE-` and `-LRB-` stay whole. */
export function categoryOf(label: string): string {
  if (label.startsWith('-')) return label;
  const cut = label.search(/(?<=.)[-=]/);
  return cut < 0 ? label : label.slice(0, cut);
}

/** The function tags of a phrase label: `['LOC', 'PRD']` for `PP-LOC-PRD-1`. */
export function functionTagsOf(label: string): string[] {
  return label
    .slice(categoryOf(label).length)
    .split(/[-=]/)
    .filter((part) => !/^\d*$/.test(part));
}
