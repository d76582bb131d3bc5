// The tagger and parser as operations on records, and the options that both take.
import { resolve } from 'node:path';
import { RULES, type ClosingRule } from '../../decode/closing.js';
import { checkChoice, UsageError } from '../../syntax/errors.js';
import { isBlank, type Sentence } from '../../syntax/sentence.js';
import { failedParse } from '../../syntax/tree.js';
import { analyse, DEFAULT_RULE, type Analysis, type Request } from './analyse.js';
import { taggedTokens, treeOf } from './annotate.js';
import type { Labels } from './labels.js';
import { readModel, SHIPPED_MODEL, type Model } from './model.js';

export interface TagOptions {
  /** A file that `treepipe train` made. The default is the English model in the package. */
  model?: string;
}

export interface ParseOptions extends TagOptions {
  /** A closing rule, with its parameter if not the default: `all`, `global:6`, `sentence`, `quadratic`, `linear`. */
  cells?: string;
  functionTags?: boolean;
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

export function parseRequest({ cells, functionTags }: ParseOptions): Request {
  return { details: true, cells: cells === undefined ? DEFAULT_RULE : readRule(cells), functionTags };
}

export const TAG_REQUEST: Request = { details: true };

/** The models last used, so that one call after another loads nothing. */
const models = new Map<string, Model>();
const KEPT_MODELS = 4;

export function loadModel(file = SHIPPED_MODEL): Model {
  const path = resolve(file);
  const model = models.get(path) ?? readModel(file);
  models.delete(path);
  models.set(path, model);
  for (const oldest of [...models.keys()].slice(0, -KEPT_MODELS)) models.delete(oldest);
  return model;
}

const hasWords = ({ tokens, error }: Sentence): boolean => !error && tokens !== undefined && tokens.length > 0;

/** The words of those records that the network is to see. */
export function wordsToAnalyse(sentences: readonly Sentence[]): string[][] {
  return sentences.filter(hasWords).map(({ tokens = [] }) => tokens.map(({ word }) => word));
}

/** The records with their new layers. `analyses` answers `wordsToAnalyse`. */
export function annotated(
  sentences: readonly Sentence[],
  analyses: readonly Analysis[],
  labels: Labels,
  request: Request,
): Sentence[] {
  let next = 0;
  return sentences.map((sentence) => {
    if (!hasWords(sentence))
      return request.cells && !sentence.error && !isBlank(sentence) ? { ...sentence, tree: failedParse() } : sentence;
    const analysis = analyses[next++];
    const tokens = taggedTokens(sentence.tokens ?? [], analysis, labels);
    return request.cells ? { ...sentence, tokens, tree: treeOf(tokens, analysis, labels) } : { ...sentence, tokens };
  });
}

export function annotate({ network, graph }: Model, sentences: readonly Sentence[], request: Request): Sentence[] {
  return annotated(sentences, analyse(network, graph, wordsToAnalyse(sentences), request), network.labels, request);
}
