// What either constituency parser does to a record, before and after its own work.
import { conflictAmong } from '../../syntax/constraints.js';
import { isLayout, type ScoredTree, type Sentence } from '../../syntax/sentence.js';
import { failedParse } from '../../syntax/tree.js';
import { withTokens } from '../../text/with-tokens.js';

/** The record without its parse and all that was made of it. */
export function withoutParse(sentence: Sentence): Sentence {
  return {
    ...sentence,
    tree: undefined,
    nbest: undefined,
    repairs: undefined,
    oracles: undefined,
    traceErrors: undefined,
    measures: undefined,
  };
}

/** The record with its tree as the gold, unless it has one. */
export function withTreeAsGold(sentence: Sentence): Sentence {
  const { tree, gold = tree } = sentence;
  return tree ? { ...withoutParse(sentence), gold } : sentence;
}

/** The record with tokens, and with an error if its constraints clash. A blank line between trees gives nothing. */
export function forParsing(given: Sentence): Sentence | undefined {
  if (isLayout(given)) return undefined;
  const sentence = withTokens(withTreeAsGold(given));
  const { tokens = [], constraints, error, source } = sentence;
  const cause =
    constraints && !error
      ? conflictAmong(
          constraints,
          tokens.map(({ word }) => word),
        )
      : undefined;
  return cause === undefined ? sentence : { ...sentence, error: { cause, ...source } };
}

/** The first of a list is the record's tree. The list stays only if one was asked for. */
export function withList(sentence: Sentence, list: readonly ScoredTree[], asked: number | undefined): Sentence {
  const nbest = list.map((entry) => ({ ...entry, score: Math.round(1e4 * entry.score) / 1e4 + 0 }));
  return { ...sentence, tree: list[0]?.tree ?? failedParse(), ...(asked !== undefined && { nbest }) };
}
