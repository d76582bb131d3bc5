// The English error classes of Kummerfeld's thesis (2016), section 2.1.2. A step takes the first row that fits it.
import type { Step } from './search.js';

type Test = (step: Step) => boolean;
type Row = [name: string, fits: Test];

const CLAUSES = ['S', 'SBAR', 'SINV'];

const moves =
  (...labels: string[]): Test =>
  ({ nodes }) =>
    nodes.some(({ label }) => labels.includes(label));

/** The bracket attaches such a child to its first child. */
const attaches =
  (...labels: string[]): Test =>
  ({ children }) =>
    children.slice(1).some((label) => labels.includes(label));

/** These two match inside a label, so that `WHNP` is a kind of `NP`. */
const is =
  (kind: RegExp): Test =>
  ({ nodes }) =>
    kind.test(nodes[0].label);
const under =
  (kind: RegExp): Test =>
  ({ contexts }) =>
    contexts.every(({ parent }) => kind.test(parent));

const movesAtConjunction: Test = ({ nodes, contexts }) =>
  [nodes[0].label, nodes.at(-1)?.label, ...contexts.flatMap(({ left, right }) => [left.at(-1), right[0]])].includes(
    'CC',
  );

const MOVES: Row[] = [
  ['Co-ordination', movesAtConjunction],
  ['PP Attachment', moves('PP')],
  ['NP Attachment', moves('NP')],
  ['VP Attachment', moves('VP')],
  ['Clause Attachment', moves(...CLAUSES)],
  ['Modifier Attachment', moves('ADJP', 'ADVP', 'RB')],
  ['NP Internal Structure', under(/NP|QP/)],
];

/** For a node that is relabelled, added or removed. */
const OTHERS: Row[] = [
  ['Single Word Phrase', ({ children, phrases }) => children.length === 1 && phrases.length === 0],
  ['Different label', ({ action }) => action === 'relabel'],
  ['XoverX Unary', ({ children, nodes }) => children.length === 1 && children[0] === nodes[0].label],
  ['Unary', ({ children, contexts: [{ left, right }] }) => children.length === 1 || left.length + right.length === 0],
  ['Co-ordination', ({ action, contexts: [{ right }] }) => action === 'remove' && right[0] === 'CC'],
  ['Co-ordination', is(/UCP/)],
  [
    'NP Internal Structure',
    (step) => under(/NP/)(step) && step.phrases.every((label) => ['NML', 'EDITED'].includes(label)),
  ],
  ['PP Attachment', attaches('PP')],
  ['Clause Attachment', attaches(...CLAUSES)],
  ['Modifier Attachment', attaches('ADJP', 'ADVP')],
  ['Modifier Attachment', is(/ADJP|ADVP/)],
  ['NP Internal Structure', (step) => is(/NP/)(step) && step.children.every((label) => label === 'NP')],
];

/** Steps that fit no row have a class for each action. Tables for people show them together. */
const UNSET = 'UNSET';

export const ENGLISH_CLASSES = [
  ...new Set([...MOVES, ...OTHERS].map(([name]) => name)),
  ...['add', 'remove', 'move'].map((action) => `${UNSET} ${action}`),
];

export function englishClass(step: Step): string {
  const row = (step.action === 'move' ? MOVES : OTHERS).find(([, fits]) => fits(step));
  return row ? row[0] : `${UNSET} ${step.action}`;
}

export function displayName(errorClass: string): string {
  return errorClass.startsWith(UNSET) ? 'Other' : errorClass;
}
