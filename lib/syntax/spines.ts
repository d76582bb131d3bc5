// Trees as lexicalised graphs (Kummerfeld and Klein 2017, section 4). Each word has a spine: the phrases that it
// heads, with their null elements. An edge attaches each spine to a level of another, and links stand for indices.
import { headIndex } from './heads.js';
import { coindexationOf, keepingLoose, writeIndices, type Link } from './indices.js';
import { categoryOf } from './label.js';
import { fold, isNull, type Leaf, type Phrase, type Tree } from './tree.js';

/** A child that holds only null elements. */
export interface NullChild {
  side: 'left' | 'right';
  /** How many pronounced children stand between it and the head. */
  beyond: number;
  tree: Tree;
}

export interface Level {
  label: string;
  /** From left to right. */
  nulls: NullChild[];
}

export interface Spine {
  leaf: Leaf;
  /** From the word upwards. The root word's last level is the wrapper. */
  levels: Level[];
  /** The word that this spine attaches to, and the level there. The root word's parent is the number of words. */
  parent: number;
  attachment: number;
}

/** A level, or a node inside a null child, with the word whose spine has it. */
export interface Anchor {
  word: number;
  node: Level | Tree;
}

export interface SpineGraph {
  spines: Spine[];
  links: Link<Anchor>[];
}

export function isLevel(node: Level | Tree): node is Level {
  return 'nulls' in node;
}

/**
 * A node on its way into a spine: the head word of a pronounced one, or the copy of a silent one and all that is in it.
 */
type Placed = { word: number; category: string } | { silent: Tree; originals: [Tree, Tree][] };

/** The tree must have a pronounced word. */
export function toSpines(tree: Phrase): SpineGraph {
  const indices = coindexationOf(tree);
  const spines: Spine[] = [];
  const anchors = new Map<Tree, Anchor>();

  const placeLeaf = (leaf: Leaf): Placed => {
    if (!isNull(leaf))
      return { word: spines.push({ leaf, levels: [], parent: -1, attachment: 0 }) - 1, category: leaf.label };
    const silent = { label: leaf.label, word: keepingLoose(leaf.word, indices) };
    return { silent, originals: [[leaf, silent]] };
  };

  const placePhrase = (phrase: Phrase, children: Placed[]): Placed => {
    const label = keepingLoose(phrase.label, indices);
    const category = categoryOf(label);
    const spoken = children.filter((child) => 'word' in child);
    if (spoken.length === 0) {
      const parts = children.filter((child) => 'silent' in child);
      const silent = { label, children: parts.map((part) => part.silent) };
      return { silent, originals: [[phrase, silent], ...parts.flatMap(({ originals }) => originals)] };
    }
    const head = headIndex(
      category,
      spoken.map((child) => child.category),
    );
    const { word } = spoken[head];
    const level: Level = { label, nulls: [] };
    const attachment = spines[word].levels.push(level) - 1;
    anchors.set(phrase, { word, node: level });
    let before = 0;
    for (const child of children) {
      if ('silent' in child) {
        level.nulls.push({ ...placeOfSlot(before, head), tree: child.silent });
        for (const [original, node] of child.originals) anchors.set(original, { word, node });
      } else if (before++ !== head) Object.assign(spines[child.word], { parent: word, attachment });
    }
    return { word, category };
  };

  const root = fold(tree, placeLeaf, placePhrase);
  if ('word' in root) spines[root.word].parent = spines.length;
  const anchorOf = (node: Tree): Anchor => anchors.get(node) as Anchor;
  return {
    spines,
    links: indices.links.map(({ kind, from, to }) => ({ kind, from: anchorOf(from), to: anchorOf(to) })),
  };
}

/** Where a null child is, given how many pronounced children come before it and which of them is the head. */
export function placeOfSlot(before: number, head: number): Omit<NullChild, 'tree'> {
  return before <= head ? { side: 'left', beyond: head - before } : { side: 'right', beyond: before - head - 1 };
}

/** The words from the root outwards, and the dependents of each, from left to right. */
export function dependentsOf(spines: readonly Spine[]): { order: number[]; dependents: number[][] } {
  const dependents = Array.from({ length: spines.length + 1 }, (): number[] => []);
  spines.forEach(({ parent }, word) => dependents[parent].push(word));
  const order = [...dependents[spines.length]];
  for (const word of order) for (const dependent of dependents[word]) order.push(dependent);
  return { order, dependents };
}

/**
 * The inverse of `toSpines`. The edges must form a projective tree with one root. A dependent that attaches lower
 * than one nearer to its head would cross it, and is raised to the same level.
 */
export function fromSpines({ spines, links }: SpineGraph): Phrase {
  const { order, dependents } = dependentsOf(spines);
  const built = new Map<Level | Tree, Tree>();
  const record = (node: Level | Tree, made: Tree): Tree => (built.set(node, made), made);
  const copy = (tree: Tree): Tree =>
    fold(
      tree,
      (leaf) => record(leaf, { ...leaf }),
      (phrase, children) => record(phrase, { label: phrase.label, children }),
    );

  const tops: Tree[] = [];
  for (const word of order.toReversed()) {
    const { leaf, levels } = spines[word];
    const outwards = {
      left: dependents[word].filter((own) => own < word).reverse(),
      right: dependents[word].filter((own) => own > word),
    };
    const taken = { left: 0, right: 0 };
    tops[word] = levels.reduce<Tree>((head, level, height) => {
      const childrenOn = (side: NullChild['side']): Tree[] => {
        const from = taken[side];
        while (spines[outwards[side][taken[side]]]?.attachment <= height) taken[side]++;
        const children = outwards[side].slice(from, taken[side]).map((own) => tops[own]);
        const nulls = level.nulls.filter((own) => own.side === side);
        // The outermost goes in first, so that the places of the others hold.
        for (const { beyond, tree } of side === 'left' ? nulls : nulls.reverse())
          children.splice(Math.min(beyond, taken[side] - from), 0, copy(tree));
        return side === 'left' ? children.reverse() : children;
      };
      return record(level, { label: level.label, children: [...childrenOn('left'), head, ...childrenOn('right')] });
    }, leaf);
  }
  const root = tops[order[0]] as Phrase;
  const nodeOf = ({ node }: Anchor): Tree => built.get(node) as Tree;
  writeIndices(
    root,
    links.map(({ kind, from, to }) => ({ kind, from: nodeOf(from), to: nodeOf(to) })),
  );
  return root;
}
