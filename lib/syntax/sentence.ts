import { leavesOf, type Bracket, type Phrase } from './tree.js';

/** How sure the tagger is of a word's tag and chunk, and of the three decisions that close chart cells. */
export interface Probabilities {
  tag?: number;
  chunk?: number;
  /** That a constituent of two or more words begins at this word. */
  begin: number;
  /** That a constituent of two or more words ends at this word. */
  end: number;
  /** That this word is a constituent by itself. */
  unary: number;
}

export interface Token {
  word: string;
  /** Offsets in UTF-16 code units: `sentence.text.slice(start, end)` is the word. */
  start?: number;
  end?: number;
  tag?: string;
  /** `B-NP`, `I-NP`, `O` and so on. */
  chunk?: string;
  probabilities?: Probabilities;
}

/** One step from a parser's tree towards the gold tree. Spans count every word of the sentence, punctuation too. */
export interface Repair {
  /** The error class, such as `PP Attachment`. */
  class: string;
  action: 'relabel' | 'add' | 'remove' | 'move';
  /** How many bracket errors this step removes. */
  brackets: number;
  /** The node that is relabelled, added or removed, or the nodes that move. */
  nodes: Bracket[];
  /** The label that `relabel` gives, or that of the phrase that `move` puts the nodes in. */
  label?: string;
}

/** Where a record or a fault is. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line: number;
  column: number;
}

/** Why a record could not be read or analysed. */
export interface Fault extends Partial<Place> {
  cause: string;
}

/** The record that flows through every stage. A stage adds its layer and leaves the others as they are. */
export interface Sentence {
  text?: string;
  tokens?: Token[];
  /** The analysis. A wrapper with no children is a failed parse. */
  tree?: Phrase;
  /** The tree that `tree` is judged against. */
  gold?: Phrase;
  /** Gold tags and chunks, where they come from a file without trees. */
  goldTokens?: Token[];
  repairs?: Repair[];
  /** Where the record begins in its input. */
  source?: Place;
  /** Set on a bad record, which keeps its place while later stages pass it by. */
  error?: Fault;
}

/** A record for a line that holds nothing. */
export function isBlank({ text, tokens, tree, gold, goldTokens, error }: Sentence): boolean {
  return !text?.trim() && !tokens?.length && !tree && !gold && !goldTokens && !error;
}

/** The record's tokens, or else those of its tree. */
export function tokensIn({ tokens, tree }: Sentence): Token[] {
  return tokens ?? (tree ? tokensOf(tree) : []);
}

/** The words and tags of a tree, as tokens. */
export function tokensOf(tree: Phrase): Token[] {
  return leavesOf(tree).map(({ label, word }) => ({ word, tag: label }));
}
