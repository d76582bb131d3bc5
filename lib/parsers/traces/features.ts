// What the tree tells the trace network, beside what the encoder knows. Each template names attributes to be joined.
// Stored models depend on every detail here, so a change needs a new format version.
import { hashText } from '../../learn/hash.js';
import { scramble } from '../../learn/random.js';
import { fold } from '../../syntax/tree.js';
import type { Candidate, Query } from './candidates.js';
import { positionOf, type Node, type Outline, type Slot } from './outline.js';

type Attributes = Record<string, string | number | boolean | undefined>;

const SITE_TEMPLATES = `place, parent, parent grand, grand great, tag, word, left, right, left left2, right right2,
  left right, children place, siblings, side, parent side, governor, governorTag side, auxiliary tag, subject, size,
  frame, frame parent, complement, opener, opener openerIn, openerWord, opener path, opener openerSubject clauses,
  opener atEnd, opener right tag, fronted atEnd`;

const LINK_TEMPLATES = `category, category isBefore, upPath, downPath category, ups downs, clauses, top category, top isBefore child, distance,
  relation, relation clauses, holderWord, topWord relation, clauseIn relation, nearer, nearer category, word, silent, matches, top next, nearerWh`;

const hashOf = (value: Attributes[string]): number =>
  typeof value === 'string' ? hashText(value) : Number(value ?? -1);

class Templates {
  readonly names: string[];
  /** Each template, as places in `names`. */
  private readonly lists: number[][];

  constructor(text: string) {
    const lists = text.split(',').map((template) => template.trim().split(' '));
    this.names = [...new Set(lists.flat())];
    this.lists = lists.map((names) => names.map((name) => this.names.indexOf(name)));
  }

  valuesOf(attributes: Attributes): number[] {
    return this.names.map((name) => hashOf(attributes[name]));
  }

  /** Every feature is joined with `base`, and added to `out` as a bucket. */
  hash(base: string, values: readonly number[], buckets: number, out: number[]): void {
    let start = hashText(base);
    for (const places of this.lists) {
      let hash = start++;
      for (const place of places) hash = scramble(hash) ^ values[place];
      out.push(scramble(hash) % buckets);
    }
  }
}

const [SITES, LINKS] = [new Templates(SITE_TEMPLATES), new Templates(LINK_TEMPLATES)];
const [LEFT, LEFT2, RIGHT, RIGHT2, PLACE] = ['left', 'left2', 'right', 'right2', 'place'].map((name) =>
  SITES.names.indexOf(name),
);

const categoriesOf = (nodes: readonly Node[]): string =>
  nodes.length > 7 ? 'many' : nodes.map(({ category }) => category).join(' ');
const logBucket = (count: number): number => Math.ceil(Math.log2(count + 1));
const isClause = ({ category }: Node): boolean => category === 'S' || category === 'SQ' || category === 'SINV';

function hasSubject(clause: Node): boolean {
  return clause.children.some(
    ({ category }, index) => category === 'NP' && (index < clause.head || clause.category !== 'S'),
  );
}

/**
 * Sets what a phrase inherits from above: its clause, its auxiliary, and the nearest phrase that may open a gap in it.
 */
function addContext(context: Attributes, node: Node, keys: readonly string[]): void {
  context.clauses = 0;
  let path = '';
  for (let below = node, steps = 0; below.parent && steps < 12; below = below.parent, steps++) {
    const { parent, category } = below;
    if (isClause(below)) {
      context.subject ??= hasSubject(below);
      context.fronted ??=
        below.children.slice(Math.max(0, below.head - 5), below.head).find((child) => child.category[0] === 'S')
          ?.category ?? '';
      context.clauses = Math.min(3, Number(context.clauses) + 1);
    }
    if (context.subject === undefined && /^(VP|SQ|SINV)$/.test(parent.category)) {
      const verb = parent.children
        .slice(Math.max(0, below.index - 5), below.index)
        .findLast((child) => /^(VB|MD|TO)/.test(child.category));
      if (verb) context.auxiliary ??= keys[verb.word];
    }
    if (!path.startsWith(`${category} `)) path = `${category} ${path}`;
    if (!parent.category.startsWith('SBAR')) continue;
    const opener = parent.children
      .slice(0, Math.min(below.index, 4))
      .findLast((child) => /^(WH|IN|DT)/.test(child.category));
    // A gap may lie beyond "that", or beyond a bare complement clause.
    const isTransparent =
      parent.parent?.category === 'VP' && (!opener || (!opener.level && keys[opener.word] === 'that'));
    if (isTransparent) continue;
    context.opener = opener?.category ?? '0';
    context.openerWord = opener && keys[opener.start];
    context.openerIn = parent.parent?.category;
    context.openerSubject = hasSubject(below);
    context.path = path;
    context.atEnd = node.end === parent.end;
    return;
  }
}

/** The word that a phrase depends on: the head of the first phrase above it that has another head. */
function governorOf({ word }: Node, { spines }: Outline): number {
  return spines[word].parent < spines.length ? spines[word].parent : -1;
}

/** The head of the child after the head, such as a preposition's object, or else the last word. */
function complementOf({ children, head, end }: Node): number {
  return children[head + 1]?.word ?? end - 1;
}

/** The words whose states a site sees: its head, two at its edges, and its governor. -1 is none. */
export function wordsAround(site: Slot | Node, outline: Outline): number[] {
  if (!('node' in site)) return [site.word, site.start, complementOf(site), governorOf(site, outline)];
  const position = positionOf(site);
  return [
    site.node.word,
    position - 1,
    position < outline.spines.length ? position : -1,
    governorOf(site.node, outline),
  ];
}

/** The attributes that a phrase shares with its slots. */
function attributesOf(node: Node, outline: Outline): Attributes {
  const { spines, keys } = outline;
  const { parent, word, index } = node;
  const governor = governorOf(node, outline);
  // The lowest phrase of the parent's spine shows a verb's arguments to its subject, and to its auxiliary's phrase.
  let frame = parent;
  for (let steps = 0; frame && frame.height > 0 && steps < 12; steps++) frame = frame.children[frame.head];
  const attributes = {
    parent: parent?.category,
    grand: parent?.parent?.category,
    great: parent?.parent?.parent?.category,
    tag: spines[word].leaf.label,
    word: keys[word],
    complement: node.category === 'PP' ? keys[complementOf(node)] : undefined,
    children: categoriesOf(node.children),
    siblings: parent && `${categoriesOf(parent.children)} ${index}`,
    frame: frame && categoriesOf(frame.children.slice(frame.head + 1)),
    side: parent && Math.max(-3, Math.min(3, index - parent.head)),
    governor: keys[governor],
    governorTag: spines[governor]?.leaf.label,
    size: logBucket(node.end - node.start),
  };
  addContext(attributes, node, keys);
  return attributes;
}

/** Hashes the features of the phrases and slots of one tree. */
export function siteHasher(outline: Outline, buckets: number): (site: Slot | Node, out: number[]) => void {
  const shared = new Map<Node, number[]>();
  return (site, out) => {
    const isSlot = 'node' in site;
    const node = isSlot ? site.node : site;
    const own = shared.get(node) ?? SITES.valuesOf(attributesOf(node, outline));
    shared.set(node, own);
    // A phrase and its slots differ only in their neighbours, so one list serves them all in turn.
    const row = (isSlot ? node : node.parent)?.children ?? [];
    const [left, right] = isSlot ? [site.before - 1, site.before] : [node.index - 1, node.index + 1];
    const neighbour = (index: number): number => hashOf(index < 0 ? undefined : row.at(index)?.category);
    own[LEFT] = neighbour(left);
    own[LEFT2] = neighbour(left - 1);
    own[RIGHT] = neighbour(right);
    own[RIGHT2] = neighbour(right + 1);
    own[PLACE] = isSlot ? Math.max(-2, Math.min(3, site.before - node.head)) : 0;
    SITES.hash(isSlot ? `${node.category}${site.before > node.head ? '>' : '<'}` : node.category, own, buckets, out);
  };
}

/** Hashes the features of each of a query's candidates, and last those of having no antecedent. */
export function hashLinks(
  query: Query,
  candidates: readonly Candidate[],
  { keys }: Outline,
  buckets: number,
  out: number[],
): void {
  const { holder, position, kind } = query;
  const holderWord = keys[holder.word];
  const clauseIn = `${holder.category} ${holder.parent?.category} ${holder.parent?.parent?.category}`;
  // Many candidates share a path.
  const paths = new Map<Node[], string>();
  const shortened = (nodes: Node[]): string => {
    if (!paths.has(nodes))
      paths.set(nodes, categoriesOf(nodes.filter((node, index) => node.category !== nodes[index - 1]?.category)));
    return paths.get(nodes) as string;
  };
  const commanding = candidates.filter(({ down }) => down.length === 0);
  for (const candidate of candidates) {
    const { site, silent, category, up, down, isBefore } = candidate;
    const top = up[up.length - 1];
    const [parent, index] = 'node' in site ? [site.node, site.before - 0.5] : [site.parent as Node, site.index];
    const nearer = commanding.filter((other) => other.up.length < up.length && other.isBefore === isBefore);
    const attributes: Attributes = {
      holderWord,
      clauseIn,
      category,
      isBefore,
      upPath: shortened(up),
      downPath: shortened(down),
      ups: up.length,
      downs: down.length,
      clauses: up.filter(isClause).length,
      top: top.category,
      topWord: keys[top.word],
      child: up.at(-2)?.category,
      next: parent.children[Math.floor(index) + 1]?.category,
      distance: logBucket(Math.abs(position - ('node' in site ? positionOf(site) : isBefore ? site.end : site.start))),
      relation: `${category} ${parent.category} ${Math.sign(index - parent.head)} ${down.length}`,
      nearer: Math.min(3, nearer.filter((other) => other.category === category).length),
      nearerWh: nearer.some((other) => other.category.startsWith('WH')),
      word: 'node' in site ? undefined : keys[site.word],
      silent:
        silent &&
        fold(
          silent.tree,
          ({ word }) => word,
          (_, words) => words.join(' '),
        ),
      matches: 'node' in site || 'node' in query.site ? undefined : keys[site.start] === keys[query.site.start],
    };
    LINKS.hash(kind, LINKS.valuesOf(attributes), buckets, out);
  }
  LINKS.hash(
    `${kind} alone`,
    LINKS.valuesOf({
      holderWord,
      clauseIn,
      nearer: Math.min(3, candidates.length),
      top: holder.parent?.category,
      topWord: keys[holder.parent?.word ?? -1],
    }),
    buckets,
    out,
  );
}
