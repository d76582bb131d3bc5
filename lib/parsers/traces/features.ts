// What the tree tells the trace network, beside what the encoder knows. Each template names attributes to be joined.
// Stored models depend on every detail here, so a change needs a new format version.
import { scramble } from '../../learn/random.js';
import { fold } from '../../syntax/tree.js';
import { hashText } from '../../learn/hash.js';
import type { Candidate, Query } from './candidates.js';
import { positionOf, type Node, type Outline, type Slot } from './outline.js';

type Attributes = Record<string, string | number | boolean | undefined>;

const SITE_TEMPLATES = `place, parent, parent grand, grand great, tag, word, left, right, left left2, right right2,
  left right, children place, siblings, side, parent side, governor, governorTag side, auxiliary tag, subject, size,
  frame, frame parent, complement, opener, opener openerIn, openerWord, opener path, opener openerSubject clauses,
  opener atEnd, opener right tag, fronted atEnd`;

const LINK_TEMPLATES = `category, category isBefore, upPath, downPath category, ups downs, clauses, top category, top isBefore child, distance,
  relation, relation clauses, holderWord, topWord relation, clauseIn relation, nearer, nearer category, word, silent, matches, top next, nearerWh`;

const templates = (text: string): string[][] => text.split(',').map((template) => template.trim().split(' '));
const [SITES, LINKS] = [templates(SITE_TEMPLATES), templates(LINK_TEMPLATES)];

/** Every feature is joined with `base`, and added to `out` as a bucket. */
function hashAll(list: string[][], base: string, attributes: Attributes, buckets: number, out: number[]): void {
  const start = hashText(base);
  list.forEach((names, template) => {
    let hash = start + template;
    for (const name of names) {
      const value = attributes[name];
      hash = scramble(hash) ^ (typeof value === 'string' ? hashText(value) : Number(value ?? -1));
    }
    out.push(scramble(hash) % buckets);
  });
}

const categoriesOf = (nodes: readonly Node[]): string =>
  nodes.length > 7 ? 'many' : nodes.map(({ category }) => category).join(' ');
const logBucket = (count: number): number => Math.ceil(Math.log2(count + 1));
const isClause = ({ category }: Node): boolean => category === 'S' || category === 'SQ' || category === 'SINV';

function hasSubject(clause: Node): boolean {
  return clause.children.some(
    ({ category }, index) => category === 'NP' && (index < clause.head || clause.category !== 'S'),
  );
}

/** What a phrase inherits from above: its clause, its auxiliary, and the nearest phrase that may open a gap in it. */
function contextOf(node: Node, keys: readonly string[]): Attributes {
  const context: Attributes = { clauses: 0 };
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
    const openerIn = parent.parent?.category;
    return {
      ...context,
      opener: opener?.category ?? '0',
      openerWord: opener && keys[opener.start],
      openerIn,
      openerSubject: hasSubject(below),
      path,
      atEnd: node.end === parent.end,
    };
  }
  return context;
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
  return {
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
    ...contextOf(node, keys),
  };
}

/** Hashes the features of the phrases and slots of one tree. */
export function siteHasher(outline: Outline, buckets: number): (site: Slot | Node, out: number[]) => void {
  const shared = new Map<Node, Attributes>();
  return (site, out) => {
    const isSlot = 'node' in site;
    const node = isSlot ? site.node : site;
    const own = shared.get(node) ?? attributesOf(node, outline);
    shared.set(node, own);
    // A phrase and its slots differ only in their neighbours, so one object serves them all in turn.
    const row = (isSlot ? node : node.parent)?.children ?? [];
    const [left, right] = isSlot ? [site.before - 1, site.before] : [node.index - 1, node.index + 1];
    own.left = row[left]?.category;
    own.left2 = row[left - 1]?.category;
    own.right = row[right]?.category;
    own.right2 = row[right + 1]?.category;
    own.place = isSlot ? Math.max(-2, Math.min(3, site.before - node.head)) : 0;
    hashAll(
      SITES,
      isSlot ? `${node.category}${site.before > node.head ? '>' : '<'}` : node.category,
      own,
      buckets,
      out,
    );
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
    hashAll(LINKS, kind, attributes, buckets, out);
  }
  hashAll(
    LINKS,
    `${kind} alone`,
    {
      holderWord,
      clauseIn,
      nearer: Math.min(3, candidates.length),
      top: holder.parent?.category,
      topWord: keys[holder.parent?.word ?? -1],
    },
    buckets,
    out,
  );
}
