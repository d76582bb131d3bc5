// The parser's tree while it is being repaired, and its running difference from the gold tree.
import type { Bracket } from '../../syntax/tree.js';

/** A node that knows its span and its parent. A word's node has its tag for a label, and no children. */
export interface Node extends Bracket {
  children: Node[];
  parent: Node | undefined;
  /** The gold tree has no bracket for it. */
  extra: boolean;
}

export function isWord(node: Node): boolean {
  return node.children.length === 0;
}

export function newNode(label: string, children: Node[]): Node {
  const node: Node = {
    label,
    start: children[0].start,
    end: children[children.length - 1].end,
    children,
    parent: undefined,
    extra: false,
  };
  for (const child of children) child.parent = node;
  return node;
}

/** Puts `nodes` in the place of `count` children of `parent`. */
export function replaceChildren(parent: Node, index: number, count: number, nodes: readonly Node[]): void {
  parent.children = [...parent.children.slice(0, index), ...nodes, ...parent.children.slice(index + count)];
  for (const node of nodes) node.parent = parent;
}

/** Takes a node out, and leaves its children where it was. */
export function dissolve(node: Node): void {
  if (node.parent) replaceChildren(node.parent, node.parent.children.indexOf(node), 1, node.children);
}

export class Draft {
  readonly root: Node;
  /** The root and the phrases, in pre-order. This and `missing` are as of the last `survey`. */
  phrases: Node[] = [];
  /** Gold brackets that the tree lacks, by start and then end. */
  missing: Bracket[] = [];
  /** For each bracket, how many more the tree has than gold has. */
  private readonly surplus = new Map<number, number>();
  private readonly labelNumbers = new Map<string, number>();
  /** By start and then end. */
  readonly gold: Bracket[];

  /** Brackets come in pre-order. */
  constructor(tags: readonly string[], brackets: readonly Bracket[], gold: readonly Bracket[]) {
    const level = tags.map((label, start): Node => ({
      label,
      start,
      end: start + 1,
      children: [],
      parent: undefined,
      extra: false,
    }));
    const tops = (start: number, end: number): Node[] => {
      const nodes = [];
      for (let at = start; at < end; at = level[at].end) nodes.push(level[at]);
      return nodes;
    };
    for (const { label, start, end } of brackets.toReversed()) level[start] = newNode(label, tops(start, end));
    this.root = newNode('TOP', tops(0, tags.length));
    this.gold = gold.toSorted((a, b) => a.start - b.start || a.end - b.end);
  }

  /** Finds the extra and the missing brackets, and gives their number. */
  survey(): number {
    this.surplus.clear();
    this.phrases = [];
    for (const { label, start, end } of this.gold) this.count(label, start, end, -1);
    let errors = 0;
    for (const pending = [this.root]; pending.length > 0;) {
      const node = pending.pop() as Node;
      this.phrases.push(node);
      node.extra = node !== this.root && this.count(node.label, node.start, node.end, 1) < 0;
      if (node.extra) errors++;
      for (let i = node.children.length - 1; i >= 0; i--) if (!isWord(node.children[i])) pending.push(node.children[i]);
    }
    this.missing = this.gold.filter(
      ({ label, start, end }) => this.surplusOf(label, start, end) < 0 && this.count(label, start, end, 1),
    );
    for (const { label, start, end } of this.missing) this.count(label, start, end, -1);
    return errors + this.missing.length;
  }

  surplusOf(label: string, start: number, end: number): number {
    return this.surplus.get(this.keyOf(label, start, end)) ?? 0;
  }

  /** Counts a bracket in or out, without touching the tree. It gives 1 if that is an error fewer, and -1 if one more. */
  count(label: string, start: number, end: number, change: 1 | -1): number {
    const key = this.keyOf(label, start, end);
    const before = this.surplus.get(key) ?? 0;
    this.surplus.set(key, before + change);
    return before * change < 0 ? 1 : -1;
  }

  private keyOf(label: string, start: number, end: number): number {
    let number = this.labelNumbers.get(label);
    if (number === undefined) this.labelNumbers.set(label, (number = this.labelNumbers.size));
    const positions = this.root.end + 1;
    return (number * positions + start) * positions + end;
  }
}
