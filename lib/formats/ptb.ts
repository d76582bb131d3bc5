import { InputError } from '../syntax/errors.js';
import type { Place, Sentence } from '../syntax/sentence.js';
import { isLeaf, walk, wrap, type Phrase, type Tree } from '../syntax/tree.js';
import { DEFAULT_LIMITS, overLimit, type Emit, type Limits, type LineReader } from './format.js';

/** The lines that treebanks put before and between their trees. */
export const COMMENT = /^\s*(?:#|%|;;|\*x\*|<)/;

const OPEN = 40;
const CLOSE = 41;

/** Only ASCII white space separates: a no-break space is part of a word. */
function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

function escape(text: string): string {
  return /[()]/.test(text) ? text.replaceAll('(', '-LRB-').replaceAll(')', '-RRB-') : text;
}

function unescape(word: string): string {
  return word.includes('RB-') ? word.replaceAll('-LRB-', '(').replaceAll('-RRB-', ')') : word;
}

/** A bracket that is open. It becomes a leaf or a phrase when it closes. */
interface Pending extends Place {
  label: string | undefined;
  word: string | undefined;
  children: Tree[];
}

/**
 * Reads bracketed trees in any layout.
 *
 * Layout is also what lets it recover from a missing `)`. Every treebank indents the later lines of a tree, so an
 * unindented `(` inside an open tree starts the next one. The exception is a tree written with no indentation at all:
 * see `startsNewTree`.
 */
export class PtbReader implements LineReader {
  private open: Pending[] = [];
  private start: Place = { line: 1, column: 1 };
  private bytes = 0;
  /** The current record is bad, and has been reported: its remains are passed over. */
  private skipping = false;
  /** A whole tree, held to the end of its line in case a stray `)` shows that it closed too early. */
  private held: Sentence | undefined;
  private records = 0;
  private blankLines: number[] = [];
  private headerLine: number | undefined;
  private multiline = false;
  private firstLabel: string | undefined;

  constructor(
    private readonly emit: Emit,
    private readonly limits: Limits = DEFAULT_LIMITS,
  ) {}

  line(text: string, line: number): void {
    if (text.trim() === '') return this.blankLine(line);
    if (text.charCodeAt(0) === OPEN && this.startsNewTree(text)) {
      if (this.open.length > 0) this.failUnclosed();
      this.skipping = false;
    }
    if (this.skipping) return;
    if (this.open.length === 0 && !this.beginsTree(text)) return this.lineOutsideTrees(text, line);
    if (this.open.length > 0) this.multiline = true;
    this.scan(text, line);
    this.bytes += Buffer.byteLength(text);
    if (this.open.length > 0 && this.bytes > this.limits.maxRecordBytes) {
      this.fail(overLimit('maxRecordBytes', this.limits.maxRecordBytes), this.start);
    }
    this.release();
  }

  end(): void {
    if (this.open.length > 0) this.failUnclosed();
    if (this.records === 0 && this.headerLine)
      this.fail('there is no bracketed tree in this input', { line: this.headerLine, column: 1 });
    this.releaseBlankLines();
  }

  badLine(cause: string, line: number): void {
    if (this.open.length === 0) this.start = { line, column: 1 };
    this.fail(cause, { line, column: 1 });
  }

  private beginsTree(text: string): boolean {
    return (this.records === 0 ? /^\s*\(/ : /^\s*[()]/).test(text);
  }

  /** Inside an open tree, an unindented bracket is the next tree if it is labelled as a wrapper or as the last root. */
  private startsNewTree(text: string): boolean {
    const label = /^\(\s*([^\s()]*)/.exec(text)?.[1] ?? '';
    const wrapped = (name: string | undefined): boolean => name === undefined || /^(TOP|ROOT|S1|)$/.test(name);
    return wrapped(label) || !wrapped(this.firstLabel);
  }

  /**
   * With a tree a line, a blank line may stand for a failed parse, so it is a record. Between indented trees it is
   * only layout. Blank lines before the first tree wait for it to show which.
   */
  private blankLine(line: number): void {
    if (this.open.length > 0 || this.multiline) return;
    this.blankLines.push(line);
    if (this.records > 0) this.releaseBlankLines();
  }

  private releaseBlankLines(): void {
    for (const line of this.blankLines.splice(0)) if (!this.multiline) this.emit({ source: { line, column: 1 } });
  }

  private lineOutsideTrees(text: string, line: number): void {
    if (this.records === 0) {
      this.headerLine ??= line;
      this.blankLines = [];
    } else if (!COMMENT.test(text)) {
      this.start = { line, column: text.search(/\S/) + 1 };
      this.fail('expected "(" to begin a tree', this.start);
      this.skipping = false;
    }
  }

  private scan(text: string, line: number): void {
    for (let i = 0; i < text.length && !this.skipping;) {
      const code = text.charCodeAt(i);
      if (isSpace(code)) i++;
      else if (code === OPEN) this.openBracket(line, ++i);
      else if (code === CLOSE) this.closeBracket(line, ++i);
      else {
        const from = i;
        for (let c = code; i < text.length && c !== OPEN && c !== CLOSE && !isSpace(c);) c = text.charCodeAt(++i);
        this.atom(text.slice(from, i), line, from + 1);
      }
    }
  }

  private openBracket(line: number, column: number): void {
    const parent = this.open.at(-1);
    if (parent === undefined) {
      this.release();
      this.start = { line, column };
      this.bytes = 0;
    } else if (parent.word !== undefined) {
      return this.fail(`the word "${parent.word}" has a bracket beside it; is a ")" missing?`, { line, column });
    } else if (this.open.length >= this.limits.maxDepth) {
      return this.fail(overLimit('maxDepth', this.limits.maxDepth), { line, column });
    } else {
      parent.label ??= '';
      if (this.open.length === 1) this.firstLabel = parent.label;
    }
    this.open.push({ label: undefined, word: undefined, children: [], line, column });
  }

  private atom(text: string, line: number, column: number): void {
    const node = this.open.at(-1);
    if (node === undefined) this.fail(`"${text}" stands outside any bracket`, { line, column });
    else if (node.label === undefined) node.label = text;
    else if (node.children.length > 0) this.fail(`the word "${text}" has no tag`, { line, column });
    else node.word = node.word === undefined ? text : `${node.word} ${text}`;
  }

  private closeBracket(line: number, column: number): void {
    const node = this.open.pop();
    if (node === undefined) return this.fail('one ")" too many', { line, column });
    const { label = '', word, children } = node;
    const tree: Tree = word === undefined ? { label, children } : { label, word: unescape(word) };
    const parent = this.open.at(-1);
    if (parent === undefined) this.held = { tree: wrap(tree), source: this.start };
    else if (word !== undefined || children.length > 0) parent.children.push(tree);
    else if (label !== '' || this.open.length > 1 || parent.children.length > 0) {
      this.fail(`"(${label} )" has no word`, { line: node.line, column: node.column });
    }
  }

  private failUnclosed(): void {
    const missing = this.open.length;
    this.fail(`the tree is not closed: ${missing} ")" ${missing === 1 ? 'is' : 'are'} missing`, this.start);
  }

  private fail(cause: string, place: Place): void {
    const afterLastTree = this.open.length === 0 && this.held === undefined;
    this.held = {
      source: afterLastTree && place.line > this.start.line ? place : this.start,
      error: { cause, ...place },
    };
    this.open = [];
    this.skipping = true;
    this.release();
  }

  private release(): void {
    if (this.held === undefined) return;
    this.releaseBlankLines();
    this.records++;
    this.emit(this.held);
    this.held = undefined;
  }
}

/** Reads every record of a text in bracketed form. */
export function readPtb(text: string, limits?: Limits): Sentence[] {
  const sentences: Sentence[] = [];
  const reader = new PtbReader((sentence) => sentences.push(sentence), limits);
  text.split(/\r\n?|\n/).forEach((line, index) => reader.line(line, index + 1));
  reader.end();
  return sentences;
}

/**
 * Reads one bracketed tree, and puts it under `TOP`.
 *
 * @example readTree('(S (NP (NNS Bees)) (VP (VBP hum)))')
 */
export function readTree(text: string, limits?: Limits): Phrase {
  const sentences = readPtb(text.trim(), limits);
  const fault = sentences.find(({ error }) => error)?.error;
  if (fault) throw new InputError(fault.cause, { line: fault.line, column: fault.column });
  const tree = sentences[0]?.tree;
  if (tree === undefined || sentences.length > 1) throw new InputError(`expected one tree, found ${sentences.length}`);
  return tree;
}

/** Writes a tree on one line. Round brackets in words become `-LRB-` and `-RRB-`; a failed parse is `(())`. */
export function writeTree(tree: Tree): string {
  if (!isLeaf(tree) && tree.children.length === 0) return '(())';
  let text = '';
  walk(
    tree,
    (node) => {
      text += (node === tree ? '(' : ' (') + escape(node.label);
      if (isLeaf(node)) text += ` ${escape(node.word)})`;
    },
    () => (text += ')'),
  );
  return text;
}
