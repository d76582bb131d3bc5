// A `Sentence` as JSON, for the `jsonl` and `json` formats. Trees are bracketed strings, which keeps records flat.
import type { Derivation } from '../syntax/ccg/derivation.js';
import { CONSTRAINT_KINDS } from '../syntax/constraints.js';
import { InputError } from '../syntax/errors.js';
import { isBlank, type Place, type ScoredTree, type Sentence } from '../syntax/sentence.js';
import type { Phrase } from '../syntax/tree.js';
import { readDerivation, writeDerivation } from './auto.js';
import { badRecord, type Emit, type Limits, type LineReader, type RecordWriter } from './format.js';
import { writeTree } from './ptb-writer.js';
import { readTree } from './ptb.js';

const VERSION = 1;

type Fields = Record<string, unknown>;
type Check = (value: unknown) => boolean;

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isString: Check = (value) => typeof value === 'string';
const isLabel: Check = (value) => typeof value === 'string' && /^\S+$/.test(value);
const isLine: Check = (value) => typeof value === 'string' && !/[\r\n]/.test(value);
const isNumber: Check = (value) => typeof value === 'number';
const isCount: Check = (value) => Number.isInteger(value) && Number(value) >= 0;
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const shaped = (checks: Record<string, Check>): Check => {
  const entries = Object.entries(checks);
  return (value) => isObject(value) && entries.every(([name, check]) => check(value[name]));
};

const isToken = shaped({
  word: (word) => typeof word === 'string' && /[^ \t-\r]/.test(word) && !/[\r\n]/.test(word),
  start: optional(isNumber),
  end: optional(isNumber),
  tag: optional(isLabel),
  chunk: optional(isLabel),
  probabilities: optional(shaped({ begin: isNumber, end: isNumber, unary: isNumber })),
  head: optional(isCount),
  entity: optional(isLabel),
  attributes: optional((attributes) => isObject(attributes) && Object.values(attributes).every(isLine)),
  ...Object.fromEntries(
    ['lemma', 'relation', 'upos', 'features', 'enhanced', 'misc'].map((name) => [name, optional(isLine)]),
  ),
});
const isRepair = shaped({ class: isString, action: isString, brackets: isNumber, nodes: listOf(isObject) });
const TOKENS: [Check, string] = [listOf(isToken), 'a list of words, or of tokens such as {"word": "Hi", "tag": "UH"}'];

const SCORES = { score: Number.isFinite, reranked: optional(Number.isFinite) };
const isList = listOf(shaped({ tree: isString, ...SCORES }));
const isPredicate = shaped({ head: isCount, argument: isCount, category: optional(isLabel), slot: optional(isCount) });
const isConstraint = shaped({
  start: isCount,
  end: isCount,
  label: optional(isLabel),
  kind: optional((kind) => CONSTRAINT_KINDS.some((own) => own === kind)),
});
const ASIDES: [Check, string] = [
  listOf(shaped({ after: isCount, line: isLine })),
  'a list of lines, each with "after" and "line"',
];

/** Fields that are not named here are the user's own, and pass through. */
const FIELDS: Record<string, [Check, string]> = {
  version: [Number.isInteger, 'a whole number'],
  text: [isString, 'a string'],
  tokens: TOKENS,
  goldTokens: TOKENS,
  tree: [isString, 'a bracketed tree in a string'],
  gold: [isString, 'a bracketed tree in a string'],
  derivation: [isString, 'a derivation in AUTO, in a string'],
  goldDerivation: [isString, 'a derivation in AUTO, in a string'],
  derivations: [
    listOf(shaped({ derivation: isString, ...SCORES })),
    'a list of entries, each with "derivation" and "score"',
  ],
  predicates: [listOf(isPredicate), 'a list of dependencies, each with "head" and "argument"'],
  nbest: [isList, 'a list of entries, each with "tree" and "score"'],
  rivals: [listOf(isList), 'a list of n-best lists'],
  constraints: [
    listOf(isConstraint),
    `a list such as [{"start": 0, "end": 2, "label": "NP"}], where any "kind" is ${CONSTRAINT_KINDS.join(', ')}`,
  ],
  oracles: [listOf(shaped({ rank: isCount, repairs: listOf(isRepair) })), 'a list of ranks with their repairs'],
  asides: ASIDES,
  goldAsides: ASIDES,
  passage: [shaped({ sentences: listOf(isCount), goldSentences: listOf(isCount) }), 'two lists of lengths'],
  repairs: [listOf(isRepair), 'a list of repairs'],
  error: [shaped({ cause: isString }), 'an object with a "cause"'],
};

/** The user's own fields may nest this deep. Much deeper ones would overflow the stack when they are written back. */
const FIELD_DEPTH = 500;

function nestsWithin(value: unknown, levels: number): boolean {
  return (
    typeof value !== 'object' ||
    value === null ||
    (levels > 0 && Object.values(value).every((own) => nestsWithin(own, levels - 1)))
  );
}

function layerIn<Stored, T>(fields: Fields, name: string, read: (stored: Stored) => T): Record<string, T> {
  try {
    return fields[name] === undefined ? {} : { [name]: read(fields[name] as Stored) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`in "${name}": ${error.reason}`) : error;
  }
}

function decode(value: unknown, limits: Limits): Sentence {
  if (typeof value === 'string') return { text: value };
  if (!isObject(value)) throw new InputError('a record must be an object, such as {"text": "Bees hum."}');
  if (!nestsWithin(value, FIELD_DEPTH)) throw new InputError(`a field has more than ${FIELD_DEPTH} levels of nesting`);
  const fields = Object.fromEntries(
    Object.entries(value).filter(([name, own]) => own !== null || !Object.hasOwn(FIELDS, name)),
  );
  if (Number(fields.version) > VERSION)
    throw new InputError(
      `the record has version ${fields.version}, and this treepipe reads up to ${VERSION}: upgrade it`,
    );
  if (Array.isArray(fields.tokens))
    fields.tokens = fields.tokens.map((token) => (typeof token === 'string' ? { word: token } : token));
  for (const [name, [check, expected]] of Object.entries(FIELDS)) {
    if (fields[name] !== undefined && !check(fields[name])) throw new InputError(`"${name}" must be ${expected}`);
  }
  if (!['text', 'tokens', 'tree', 'gold', 'derivation', 'error'].some((name) => name in fields))
    throw new InputError('the record has no "text", "tokens" or "tree"');
  delete fields.version;
  const tree = (text: string): Phrase => readTree(text.trim() || '(())', limits);
  const derivation = (text: string): Derivation => readDerivation(text, limits).derivation;
  const list = (entries: { tree: string }[]): object[] =>
    entries.map((entry) => ({ ...entry, tree: tree(entry.tree) }));
  return {
    ...fields,
    ...layerIn(fields, 'nbest', list),
    ...layerIn(fields, 'rivals', (lists: { tree: string }[][]) => lists.map(list)),
    ...layerIn(fields, 'tree', tree),
    ...layerIn(fields, 'gold', tree),
    ...layerIn(fields, 'derivation', derivation),
    ...layerIn(fields, 'goldDerivation', derivation),
    ...layerIn(fields, 'derivations', (entries: { derivation: string }[]) =>
      entries.map((entry) => ({ ...entry, derivation: derivation(entry.derivation) })),
    ),
  };
}

/** The record that a JSON value holds, or a bad record that says why it holds none. */
export function recordFrom(value: unknown, source: Place, limits: Limits): Sentence {
  try {
    return { ...decode(value, limits), source };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      ...(isObject(value) && isString(value.text) && { text: value.text as string }),
      source,
      error: { cause: error.reason, ...source },
    };
  }
}

/** `source` stays behind, so that the same sentences give the same bytes wherever they were read. */
export function writeRecord(sentence: Sentence): string {
  const {
    text = isBlank(sentence) ? '' : undefined,
    tokens,
    tree,
    gold,
    nbest,
    rivals,
    derivation,
    derivations,
    goldDerivation,
    error,
    ...rest
  } = sentence;
  const list = (entries: ScoredTree[]): object[] => entries.map((entry) => ({ ...entry, tree: writeTree(entry.tree) }));
  const trees = {
    tree: tree && writeTree(tree),
    gold: gold && writeTree(gold),
    nbest: nbest && list(nbest),
    rivals: rivals?.map(list),
    derivation: derivation && writeDerivation(derivation),
    goldDerivation: goldDerivation && writeDerivation(goldDerivation),
    derivations: derivations?.map((entry) => ({ ...entry, derivation: writeDerivation(entry.derivation) })),
  };
  return JSON.stringify({
    version: VERSION,
    text,
    tokens,
    ...trees,
    ...rest,
    source: undefined,
    error: error && { file: error.file, cause: error.cause, line: error.line, column: error.column },
  });
}

export function jsonlReader(emit: Emit, limits: Limits): LineReader {
  return {
    line(text, line) {
      if (text.trim() === '') return;
      let value: unknown;
      try {
        value = JSON.parse(text);
      } catch (error) {
        const { message } = error as Error;
        const column = Number(/position (\d+)/.exec(message)?.[1] ?? 0) + 1;
        return emit(
          badRecord(`not valid JSON: ${message.replace(/ in JSON at .*|, (\.\.\.)?".*/s, '')}`, { line, column }, text),
        );
      }
      emit(recordFrom(value, { line, column: 1 }, limits));
    },
  };
}

export function jsonWriter(): RecordWriter {
  let records = 0;
  return {
    record: (sentence) => `${records++ === 0 ? '[' : ','}${writeRecord(sentence)}\n`,
    end: () => (records === 0 ? '[]\n' : ']\n'),
  };
}
