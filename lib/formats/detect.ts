import { COMMENT } from './ptb.js';
import { CHUNK_TAG } from './words.js';

export type InputFormat = 'text' | 'tokens' | 'tagged' | 'ptb' | 'jsonl' | 'json' | 'conll2000' | 'spines';

const PENN_TAG =
  /^(?:CC|CD|DT|EX|FW|IN|JJ[RS]?|LS|MD|NNP?S?|PDT|POS|PRP\$?|RB[RS]?|RP|SYM|TO|UH|VB[DGNPZ]?|WDT|WP\$?|WRB|HYPH|NFP|ADD|AFX|GW|XX|-[LR]RB-|[$#,.:()]|``|'')$/;

const SPINE = /^1\t(?:[^\t]+\t){3}\d+\t\d+\t[^\t]+\t[^\t]+\s*$/;

/** How far down the first tree may be, under a header. */
const HEADER_LINES = 60;

/** Brackets that nest down to a tagged word, with no word loose among them. Prose that opens with one has neither. */
function opensTree(lines: readonly string[]): boolean {
  const text = lines.slice(0, 20).join(' ').slice(0, 1000).replace(/\s+/g, ' ').trim();
  if (/^\( ?(?:\( ?\) ?\)|(?:TOP|ROOT|S1) ?[()]|\((?:TOP|ROOT|S1) ?\()/.test(text)) return true;
  return /^(?:\( ?(?:[^ ()]+ ?)?)+\([^ ()]+ [^()]+\)/.test(text) && !/\)\s*[^\s()]/.test(lines[0].slice(0, 1000));
}

function isTagged(line: string): boolean {
  const fields = line.trim().split(/\s+/, 200);
  return fields.every((field) => field.lastIndexOf('/') > 0 && PENN_TAG.test(field.slice(field.lastIndexOf('/') + 1)));
}

function isConll2000(line: string): boolean {
  const fields = line.trim().split(/\s+/, 4);
  return fields.length === 3 && CHUNK_TAG.test(fields[2]) && (fields[2] !== 'O' || PENN_TAG.test(fields[1]));
}

/**
 * The format that the start of an input shows, and whether more of it could change the answer. Prose is `text`.
 * `tokens` looks like prose, and is never the answer.
 */
export function detectFormat(head: string): { format: InputFormat; settled: boolean } {
  const content = head.trimStart();
  const lines = head.split('\n', 2 * HEADER_LINES).filter((line) => line.trim() !== '');
  const settled = (format: InputFormat): { format: InputFormat; settled: boolean } => ({ format, settled: true });
  if (/^\[\s*(?:\{\s*["}]|"(?:[^"\\\n]|\\.){0,2000}"\s*(?:,\s*"|\]\s*$))|^\{[ \t]*\n\s*"/.test(content))
    return settled('json');
  if (/^\{\s*"[^"\n]*"\s*:/.test(content)) return settled('jsonl');

  if (SPINE.test(lines.find((line) => !line.startsWith('#')) ?? '')) return settled('spines');

  const firstTree = lines.findIndex(
    (line, index) => index < HEADER_LINES && /^\s*\(/.test(line) && opensTree(lines.slice(index)),
  );
  if (
    firstTree >= 0 &&
    lines.slice(firstTree).every((line) => firstTree === 0 || /^[\s()]/.test(line) || COMMENT.test(line))
  )
    return settled('ptb');

  const [first = ''] = lines;
  const format = /^\[\s*\]\s*$/.test(content)
    ? 'json'
    : isConll2000(first)
      ? 'conll2000'
      : first !== '' && isTagged(first)
        ? 'tagged'
        : 'text';
  const mayChange = !content.includes('\n') || /^[[{(]/.test(content) || COMMENT.test(first);
  return { format, settled: !mayChange || lines.length > HEADER_LINES };
}
