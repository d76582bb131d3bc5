// A tree as the trace network sees it: categories, heads and words, and none of what the network is to predict.
import { categoryOf } from '../../syntax/label.js';
import { dependentsOf, type Level, type Spine } from '../../syntax/spines.js';
import { usualSpelling } from '../../text/spelling.js';
import { keyOf } from '../encoder/features.js';

export interface Node {
  /** A word's category is its tag. */
  category: string;
  start: number;
  end: number;
  /** The head word, and which level of its spine this is. The word itself has no level, and a height of -1. */
  word: number;
  height: number;
  level: Level | undefined;
  children: Node[];
  /** The index of the head child, and this node's own index in its parent. */
  head: number;
  index: number;
  parent: Node | undefined;
}

/** A place where null elements may stand: in `node`, after this many of its children. */
export interface Slot {
  node: Node;
  before: number;
}

export interface Outline {
  spines: readonly Spine[];
  /** Each word in the vocabulary's spelling. */
  keys: string[];
  /** Each after its children, so the wrapper is last. */
  phrases: Node[];
}

export function outlineOf(spines: readonly Spine[]): Outline {
  const { order, dependents } = dependentsOf(spines);
  const phrases: Node[] = [];
  const tops: Node[] = [];
  for (const word of order.reverse()) {
    const { leaf, levels } = spines[word];
    const make = (label: string, height: number, children: Node[], head: number): Node => {
      const [start, end] = height < 0 ? [word, word + 1] : [children[0].start, children[children.length - 1].end];
      const node: Node = {
        category: categoryOf(label),
        start,
        end,
        word,
        height,
        level: levels[height],
        children,
        head,
        index: 0,
        parent: undefined,
      };
      children.forEach((child, index) => ([child.parent, child.index] = [node, index]));
      return node;
    };
    tops[word] = make(leaf.label, -1, [], 0);
    levels.forEach(({ label }, height) => {
      const own = dependents[word].filter((dependent) => spines[dependent].attachment === height);
      const head = own.filter((dependent) => dependent < word).length;
      tops[word] = make(label, height, own.map((dependent) => tops[dependent]).toSpliced(head, 0, tops[word]), head);
      phrases.push(tops[word]);
    });
  }
  return { spines, phrases, keys: spines.map(({ leaf }) => keyOf(usualSpelling(leaf.word))) };
}

/** The number of words before a slot. */
export function positionOf({ node, before }: Slot): number {
  return before === 0 ? node.start : node.children[before - 1].end;
}

/**
 * A slot's parent with its left neighbour, and with its right one. A slot is considered only if both have been seen.
 */
export function surroundingsOf({ node, before }: Slot): [string, string] {
  return [
    `${node.category} ${node.children[before - 1]?.category ?? ''} _`,
    `${node.category} _ ${node.children[before]?.category ?? ''}`,
  ];
}

export function slotsOf(node: Node): Slot[] {
  return Array.from({ length: node.children.length + 1 }, (_, before) => ({ node, before }));
}

/** The null children that the tree itself has in a slot. */
export function nullsIn({ node, before }: Slot): Level['nulls'] {
  const { head, level } = node;
  return (level?.nulls ?? []).filter(
    ({ side, beyond }) => before === (side === 'left' ? head - beyond : head + 1 + beyond),
  );
}
