// From proposals to the spines and edges that the dynamic program chooses among.
import type { Choices, EdgeChoice, SpineChoice } from '../../decode/one-ec/chart.js';
import { arcOf } from '../../syntax/graph-class.js';
import type { Link } from '../../syntax/indices.js';
import { placeOfSlot, type Anchor, type Level } from '../../syntax/spines.js';
import type { Candidate, Filling, Query } from './candidates.js';
import type { Node } from './outline.js';
import type { Answer, Proposal } from './propose.js';

/** The slot for a structural parent. Each null element that needs a trace edge has one of the higher bits. */
const PARENT = 1;
const MOST_NEEDS = 8;
/** Spines kept for a word of one tree. */
const BEAM = 6;

/** A link between a query and a candidate, before the spines are settled. */
export interface Bond {
  query: Query;
  candidate: Candidate;
}

export interface SpineOption extends SpineChoice {
  score: number;
  /** The phrases, from the word upwards, in the tree that proposed it, and their labels. */
  nodes: Node[];
  labels: string[];
  /** The categories up to each level, such as `VP S`. Edges of other trees fit where these agree. */
  skeleton: string[];
  fillings: Filling[];
  /** Links within the spine, and the queries that need an edge, in the order of their slots. */
  inner: Bond[];
  needs: Query[];
}

export interface EdgeOption extends EdgeChoice {
  score: number;
  /** A structural edge has the level that it attaches to, and any other has its link. */
  attachment?: number;
  bond?: Bond;
}

export type GraphChoices = Choices<SpineOption, EdgeOption>;

export function wordOf({ site }: Candidate | Query): number {
  return ('node' in site ? site.node : site).word;
}

function skeletonOf(nodes: readonly Node[]): string[] {
  let text = '';
  return nodes.map(({ category }) => (text += `${category} `));
}

/** The phrases of each word's spine. */
function spineNodes({ outline }: Proposal): Node[][] {
  const nodes = outline.spines.map((): Node[] => []);
  for (const node of outline.phrases) nodes[node.word].push(node);
  return nodes;
}

function holds({ fillings }: Pick<SpineOption, 'fillings'>, { silent }: Candidate): boolean {
  return !silent || fillings.includes(silent.filling);
}

/** The ways to settle one query of a spine: with no antecedent, with one in the spine itself, or by an edge. */
function settled(option: SpineOption, query: Query, answers: readonly Answer[]): SpineOption[] {
  const word = wordOf(query);
  const byEdge = answers.find(({ candidate }) => candidate && wordOf(candidate) !== word);
  return answers.flatMap(({ candidate, score: own }) => {
    const score = option.score + own;
    if (!candidate) return [{ ...option, score }];
    if (wordOf(candidate) === word)
      return holds(option, candidate) ? [{ ...option, score, inner: [...option.inner, { query, candidate }] }] : [];
    if (candidate !== byEdge?.candidate || option.needs.length === MOST_NEEDS) return [];
    return [{ ...option, score, needs: [...option.needs, query], slots: 2 * option.slots + 1 }];
  });
}

/** The best spines for each word. The one without null elements is always there, so the search always has a result. */
export function spineOptions(proposal: Proposal): SpineOption[][] {
  const best = (options: SpineOption[]): SpineOption[] => options.sort((a, b) => b.score - a.score).slice(0, BEAM);
  const bare = spineNodes(proposal).map((nodes): SpineOption => {
    const labels = nodes.map((node) => proposal.labels.get(node) ?? node.category);
    return { slots: PARENT, score: 0, nodes, labels, skeleton: skeletonOf(nodes), fillings: [], inner: [], needs: [] };
  });
  const options = bare.map((option) => [{ ...option }]);
  for (const fillings of proposal.slots) {
    const { word } = fillings[0].slot.node;
    const filled = (option: SpineOption, filling: Filling): SpineOption => ({
      ...option,
      score: option.score + filling.score,
      fillings: filling.trees.length > 0 ? [...option.fillings, filling] : option.fillings,
    });
    options[word] = best(options[word].flatMap((option) => fillings.map((filling) => filled(option, filling))));
    bare[word].score += fillings[fillings.length - 1].score;
  }
  for (const [query, answers] of proposal.answers) {
    const { element } = query;
    if (!element) continue;
    const word = wordOf(query);
    options[word] = best(
      options[word].flatMap((option) =>
        option.fillings.includes(element.filling) ? settled(option, query, answers) : [option],
      ),
    );
  }
  return options.map((own, word) => (own.some(({ fillings }) => fillings.length === 0) ? own : [...own, bare[word]]));
}

/** Whether a spine has the phrase or null child that a link ends at. */
function offers(option: SpineOption, end: Candidate | Query): boolean {
  if ('node' in end.site) return holds(option, end as Candidate);
  return option.nodes[end.site.height]?.category === end.site.category;
}

/** A bond's link, over the levels that `levelOf` gives. */
export function linkOf({ query, candidate }: Bond, levelOf: (node: Node) => Level): Link<Anchor> {
  return {
    kind: query.element ? 'trace' : 'parallel',
    from: { word: wordOf(query), node: query.element?.leaf ?? levelOf(query.site as Node) },
    to: { word: wordOf(candidate), node: candidate.silent?.tree ?? levelOf(candidate.site as Node) },
  };
}

/** The edges for links between words. `spines` has the options of every tree, and may still grow. */
export function linkOptions({ outline, answers }: Proposal, spines: SpineOption[][]): EdgeOption[] {
  return [...answers].flatMap(([query, own]) => {
    const host = wordOf(query);
    const outer = own.filter(({ candidate }) => candidate && wordOf(candidate) !== host);
    // A null element's spine has paid for its best edge. A gap has only the edge, which must beat having none.
    const paid = query.element ? outer[0]?.score : own.find(({ candidate }) => !candidate)?.score;
    return (query.element ? outer : outer.slice(0, 1).filter(({ score }) => score > (paid ?? 0))).flatMap(
      ({ candidate, score }): EdgeOption[] => {
        const bond = { query, candidate: candidate as Candidate };
        const { parent, child } = arcOf(
          linkOf(bond, ({ level }) => level as Level),
          outline.spines,
        );
        const fills = (above: number, below: number): [number, number] | undefined => {
          const [asker, other] =
            parent === host
              ? [spines[parent][above], spines[child][below]]
              : [spines[child][below], spines[parent][above]];
          if (!query.element) return offers(asker, query) ? [0, 0] : undefined;
          const slot = PARENT << (asker.needs.indexOf(query) + 1);
          if (slot === PARENT || !offers(other, bond.candidate)) return undefined;
          return parent === host ? [slot, 0] : [0, slot];
        };
        return parent === child || parent === outline.spines.length
          ? []
          : [{ parent, child, structural: false, score: score - (paid ?? 0), bond, fills }];
      },
    );
  });
}

/** The edge from each word to its parent. It fits spines that agree with this tree's where the two meet. */
export function structuralOptions(proposal: Proposal, spines: SpineOption[][]): EdgeOption[] {
  const nodes = spineNodes(proposal);
  const root = nodes.length;
  return proposal.outline.spines.map(({ parent, attachment }, child) => {
    const top = nodes[child].at(-1)?.category;
    const skeleton = parent === root ? undefined : skeletonOf(nodes[parent])[attachment];
    const fills = (above: number, below: number): [number, number] | undefined => {
      const fits =
        spines[child][below].nodes.at(-1)?.category === top && spines[parent][above].skeleton[attachment] === skeleton;
      return fits ? [parent === root ? PARENT : 0, PARENT] : undefined;
    };
    return { parent, child, structural: true, score: 0, attachment, fills };
  });
}

export const ROOT_OPTION: SpineOption = {
  slots: PARENT,
  score: 0,
  nodes: [],
  labels: [],
  skeleton: [],
  fillings: [],
  inner: [],
  needs: [],
};

export function levelsOf({ nodes, labels, fillings }: SpineOption): Level[] {
  return nodes.map((node, height) => ({
    label: labels[height],
    nulls: fillings
      .filter(({ slot }) => slot.node === node)
      .flatMap(({ slot, trees }) => trees.map((tree) => ({ ...placeOfSlot(slot.before, node.head), tree }))),
  }));
}
