// The library's plain calls, for one sentence at a time and with no stream.
import { withRepairs, type ClassifyOptions } from './evaluate/classify.js';
import { checked } from './evaluate/pairing.js';
import { Scorer, type ScoreOptions, type Scores } from './evaluate/scorer.js';
import { DEFAULT_LIMITS, overLimit } from './formats/format.js';
import { readTree } from './formats/ptb.js';
import { annotate, type Annotator } from './parsers/annotator.js';
import { ccgAnnotator, type CcgOptions } from './parsers/ccg/job.js';
import { parseAnnotator } from './parsers/choose.js';
import {
  constituencyAnnotator,
  tagRequest,
  traceRequest,
  type ParseOptions,
  type TagOptions,
  type TraceOptions,
} from './parsers/constituency/job.js';
import { dependencyAnnotator, type DependencyOptions } from './parsers/dependency/job.js';
import type { Derivation } from './syntax/ccg/derivation.js';
import { InputError } from './syntax/errors.js';
import type { Repair, ScoredTree, Sentence, Token } from './syntax/sentence.js';
import { failedParse, wrap, type Phrase, type Tree } from './syntax/tree.js';
import { withTokens, type TokenizerOptions } from './text/with-tokens.js';

/** One sentence: its text, its words, or its tokens. Tags that tokens have stay. */
export type Words = string | readonly (string | Token)[];

type SentenceOptions = TokenizerOptions & Pick<Sentence, 'constraints'>;

function sound(sentence: Sentence): Sentence {
  if (sentence.error) throw new InputError(sentence.error.cause);
  return sentence;
}

function analysed(
  words: Words,
  annotator: Annotator,
  { maxTokens = DEFAULT_LIMITS.maxTokens, constraints }: SentenceOptions,
): Sentence {
  const given =
    typeof words === 'string'
      ? { text: words }
      : { tokens: words.map((word) => (typeof word === 'string' ? { word } : word)) };
  const sentence = sound(withTokens({ ...given, constraints }, { maxTokens }));
  const { tokens = [] } = sentence;
  if (tokens.length > maxTokens) throw new InputError(overLimit('maxTokens', maxTokens));
  if (tokens.some(({ word }) => !word)) throw new InputError('a token has no word');
  return sound(annotate(annotator, [sound(annotator.takeUp(sentence) ?? sentence)])[0]);
}

function phraseOf(tree: Tree | string): Phrase {
  return typeof tree === 'string' ? readTree(tree) : wrap(tree);
}

/**
 * Tags a sentence.
 *
 * @example tag('Bees hum.').map(({ tag }) => tag) // ['NNS', 'VBP', '.']
 */
export function tag(words: Words, options: TagOptions & TokenizerOptions = {}): Token[] {
  return analysed(words, constituencyAnnotator(options.model, tagRequest(options)), options).tokens ?? [];
}

/**
 * Parses a sentence. With no words, the tree has no children.
 *
 * @example writeTree(parse('Bees hum.')) // '(TOP (S (NP (NNS Bees)) (VP (VBP hum)) (. .)))'
 */
export function parse(words: Words, options: ParseOptions & SentenceOptions = {}): Phrase {
  return analysed(words, parseAnnotator(options), options).tree ?? failedParse();
}

/** Up to `count` different trees of a sentence, with their scores, the best first. */
export function nbest(words: Words, count: number, options: ParseOptions & SentenceOptions = {}): ScoredTree[] {
  return analysed(words, parseAnnotator({ ...options, nbest: count }), options).nbest ?? [];
}

/** A tree with the same brackets, and with null elements, co-indexation and function tags. */
export function trace(tree: Tree | string, options: TraceOptions = {}): Phrase {
  return (
    annotate(constituencyAnnotator(options.model, traceRequest(options)), [{ tree: phraseOf(tree) }])[0].tree ??
    failedParse()
  );
}

/**
 * Gives each word of a sentence its tags, its head and its relation.
 *
 * @example depparse('Bees hum.').map(({ head }) => head) // [2, 0, 2]
 */
export function depparse(words: Words, options: DependencyOptions & TokenizerOptions = {}): Token[] {
  return analysed(words, dependencyAnnotator(options), options).tokens ?? [];
}

/** The CCG derivation of a sentence, or its fragments under the category `FRAG`. With no words there is none. */
export function ccgparse(
  words: Words,
  options: Pick<CcgOptions, 'model'> & TokenizerOptions = {},
): Derivation | undefined {
  return analysed(words, ccgAnnotator({ model: options.model }), options).derivation;
}

/** The repairs that turn a parser's tree into the gold tree, each with its error class. */
export function classify(
  tree: Tree | string,
  gold: Tree | string,
  options: Pick<ClassifyOptions, 'language'> = {},
): Repair[] {
  return sound(withRepairs({ tree: phraseOf(tree), gold: phraseOf(gold) }, options)).repairs ?? [];
}

/**
 * Scores records that have `tree` and `gold`, or `tokens` and `goldTokens`. One whose words differ from the gold's
 * counts as left out.
 */
export function evaluate(sentences: Iterable<Sentence>, options: ScoreOptions = {}): Scores {
  const scorer = new Scorer(options);
  for (const sentence of sentences) scorer.add(checked(sentence));
  return scorer.scores();
}
