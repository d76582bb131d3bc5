// From the revised style of OntoNotes to that of the classic Wall Street Journal treebank.
import { coindexationOf, keepingLoose, writeIndices } from './indices.js';
import { categoryOf } from './label.js';
import { fold, isLeaf, isNull, leavesOf, type Phrase, type Tree } from './tree.js';

const QUOTES = new Set(['``', "''"]);

/** A quotation's marks may be inside the fronted clause or beside it, so any in the sentence count. */
function isQuoted(tree: Phrase): boolean {
  return leavesOf(tree).some(({ label }) => QUOTES.has(label));
}

/**
 * There is no `NML`, `*PRO*` is `*`, and the full side of a gap is marked `-1` where the other has `=1`. The trace of
 * fronted speech that is not quoted stands under a silent complementiser. The words stay as they are.
 */
export function toClassic(tree: Phrase): Phrase {
  const indices = coindexationOf(tree);
  const antecedents = new Set(indices.links.map(({ to }) => to));
  const speech = new Set(
    isQuoted(tree) ? [] : indices.links.filter(({ to }) => /^S-(.*-)?TPC/.test(to.label)).map(({ from }) => from),
  );
  const made = new Map<Tree, Tree>();
  const [root] = fold<Tree[]>(
    tree,
    (leaf) => {
      const copy = isNull(leaf)
        ? { label: leaf.label, word: keepingLoose(leaf.word, indices).replace('*PRO*', '*') }
        : leaf;
      made.set(leaf, copy);
      return [copy];
    },
    (phrase, parts) => {
      const category = categoryOf(phrase.label);
      const children = parts.flat();
      const isLinked =
        antecedents.has(phrase) ||
        /=\d/.test(phrase.label) ||
        children.every((child) => isLeaf(child) && isNull(child));
      if (category === 'NML' && !isLinked) return children;
      const copy = { label: keepingLoose(phrase.label, indices).replace(/^NML/, 'NX'), children };
      made.set(phrase, copy);
      if (category !== 'VP') return [copy];
      copy.children = children.map((child) => {
        const original = phrase.children.find((own) => made.get(own) === child);
        const isSpeechTrace =
          original &&
          !isLeaf(original) &&
          original.label === 'S' &&
          original.children.length === 1 &&
          speech.has(original.children[0]);
        return isSpeechTrace ? { label: 'SBAR', children: [{ label: '-NONE-', word: '0' }, child] } : child;
      });
      return [copy];
    },
  );
  const copyOf = (node: Tree): Tree => made.get(node) as Tree;
  writeIndices(
    root,
    indices.links.map(({ kind, from, to }) => ({
      kind: kind === 'parallel' ? 'gap' : kind,
      from: copyOf(from),
      to: copyOf(to),
    })),
  );
  return root as Phrase;
}
