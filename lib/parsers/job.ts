// The tagger and the parsers as operations on records, and the options that they take.

import { RULES, type ClosingRule } from '../decode/closing.js';
import { toClassic } from '../syntax/classic.js';
import { checkChoice, InputError, UsageError } from '../syntax/errors.js';
import { isBlank, isLayout, type Sentence } from '../syntax/sentence.js';
import { failedParse, flatten, unflatten, wordsOf } from '../syntax/tree.js';
import { withTokens } from '../text/with-tokens.js';
import { analyse, type Analysis, type Input, type Request as NetworkRequest } from './analyse.js';
import { keepingModels, type Annotator } from './annotator.js';
import { DEFAULT_RULE } from './constituency/analyse.js';
import { taggedTokens, treeOf } from './constituency/annotate.js';
import { readModel, type Model } from './model.js';
import { SHIPPED_MODEL } from './shipped.js';

export const STYLES = ['revised', 'classic'] as const;

export interface Request extends NetworkRequest {
  style?: (typeof STYLES)[number];
  keepTrees?: boolean;
}

export interface TagOptions {
  /** A file that `treepipe train` made. The default is the English model in the package. */
  model?: string;
}

export interface TraceOptions extends TagOptions {
  /** Let the graph parser choose the brackets too. */
  joint?: boolean;
  /**
   * The conventions of the output: those of OntoNotes, which is the default, or of the Wall Street Journal treebank.
   */
  style?: Request['style'];
}

export interface ParseOptions extends TraceOptions {
  /** A closing rule, with its parameter if not the default: `all`, `global:6`, `sentence`, `quadratic`, `linear`. */
  cells?: string;
  functionTags?: boolean;
  /** Add null elements, co-indexation and function tags. */
  traces?: boolean;
  /** In a stream: let the records that have a tree or a derivation pass by. */
  keepTrees?: boolean;
}

export function readRule(text: string): ClosingRule {
  const [given, value, ...rest] = text.split(/[:=]/);
  const name = checkChoice('cells', given, Object.keys(RULES) as ClosingRule['name'][]);
  const parameter = value === undefined ? RULES[name] : Number(value || NaN);
  const [least, most] = {
    all: [0, 0],
    global: [0, Infinity],
    sentence: [0, 1],
    quadratic: [1, Infinity],
    linear: [0, Infinity],
  }[name];
  if (rest.length > 0 || !(parameter >= least && parameter <= most)) {
    const range = most === Infinity ? `a number from ${least} up` : `a number from ${least} to ${most}`;
    throw new UsageError(`the rule "${name}" takes ${name === 'all' ? 'no parameter' : range}, not "${value}"`);
  }
  return { name, parameter };
}

export function traceRequest({ joint = false, style = 'revised' }: TraceOptions): Request {
  return { traces: { joint }, style: checkChoice('style', style, STYLES) };
}

export function parseRequest(options: ParseOptions): Request {
  const { cells, functionTags, traces, joint, keepTrees } = options;
  const request = {
    ...traceRequest(options),
    details: true,
    cells: cells === undefined ? DEFAULT_RULE : readRule(cells),
    functionTags,
    keepTrees,
  };
  return traces || joint ? request : { ...request, traces: undefined };
}

export const TAG_REQUEST: Request = { details: true };

const load = keepingModels(readModel);

function passesBy({ tree, derivation }: Sentence, { keepTrees = false }: Request): boolean {
  return keepTrees && Boolean(tree ?? derivation);
}

/**
 * A record as a stage takes it up, or nothing for a blank line between trees. A tree that is about to be replaced, or
 * whose words are about to be tagged, becomes the gold.
 */
function takeUp(given: Sentence, request: Request): Sentence | undefined {
  if (passesBy(given, request)) return given;
  const { details, cells } = request;
  const { tree, gold = tree, tokens, error, source } = given;
  if (!details)
    return tree || error || isBlank(given)
      ? given
      : {
          ...given,
          error: { cause: 'trace needs a tree, and this sentence has none: use "treepipe parse --traces"', ...source },
        };
  if (isLayout(given)) return undefined;
  return withTokens(
    tree && (cells || !tokens?.[0]?.tag)
      ? { ...given, gold, tree: undefined, repairs: undefined, traceErrors: undefined, measures: undefined }
      : given,
  );
}

/** What the network is to see of a record, if anything. Without `cells`, traces go into the tree that it has. */
function inputOf(sentence: Sentence, request: Request): Input | undefined {
  const { traces, cells } = request;
  const { tokens = [], tree = failedParse(), error } = sentence;
  if (error || isBlank(sentence) || passesBy(sentence, request)) return undefined;
  if (!traces || cells)
    return tokens.length > 0
      ? { words: tokens.map(({ word }) => word), tags: traces && tokens.map(({ tag }) => tag) }
      : undefined;
  const words = wordsOf(tree);
  return words.length > 0 ? { words, tree: flatten(tree) } : undefined;
}

/** A record with its new layers. */
function annotated(
  sentence: Sentence,
  analysis: Analysis | undefined,
  { network: { labels } }: Model,
  request: Request,
): Sentence {
  if (!analysis)
    return request.cells && !sentence.error && !isBlank(sentence) && !passesBy(sentence, request)
      ? { ...sentence, tree: failedParse() }
      : sentence;
  const tokens = request.details ? taggedTokens(sentence.tokens ?? [], analysis, labels) : sentence.tokens;
  const tree = analysis.traced ? unflatten(analysis.traced) : request.cells && treeOf(tokens ?? [], analysis, labels);
  return {
    ...sentence,
    ...(tokens && { tokens }),
    ...(tree && { tree: request.style === 'classic' ? toClassic(tree) : tree }),
  };
}

export function constituencyAnnotator(file: string | undefined, request: Request): Annotator<Input, Analysis> {
  const model = load(file ?? SHIPPED_MODEL);
  if (request.traces && !model.tracer)
    throw new InputError('this model has no heads for traces: "treepipe train --traces" makes one that has', { file });
  return {
    order: { analyser: 'constituency', model: file, request },
    takeUp: (sentence) => takeUp(sentence, request),
    inputOf: (sentence) => inputOf(sentence, request),
    analyse: (inputs) => analyse(model, inputs, request),
    finish: (sentence, analysis) => annotated(sentence, analysis, model, request),
  };
}
