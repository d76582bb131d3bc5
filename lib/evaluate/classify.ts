import { isBlank, type Repair, type Sentence } from '../syntax/sentence.js';
import { leavesOf, type Phrase } from '../syntax/tree.js';
import { checked, isFailedParse } from './pairing.js';
import { Draft } from './repair/draft.js';
import { englishClass } from './repair/english.js';
import { repairSteps, type Step } from './repair/search.js';
import { hasPunctuationTag, scoredBrackets } from './scored-brackets.js';

const ALWAYS_PUNCTUATION = new Set(['-', '--', ';', ':']);

/** For each word of a gold tree, whether the classifier passes over it. */
export function ignoredWords(gold: Phrase): boolean[] {
  return leavesOf(gold).map((leaf) => hasPunctuationTag(leaf) || ALWAYS_PUNCTUATION.has(leaf.word));
}

function stepsOf(tree: Phrase, gold: Phrase, ignored: boolean[]): Step[] {
  const tags = leavesOf(tree)
    .map(({ label }) => label)
    .filter((_, word) => !ignored[word]);
  return tags.length === 0
    ? []
    : repairSteps(new Draft(tags, scoredBrackets(tree, ignored), scoredBrackets(gold, ignored)));
}

/** The repairs that turn `tree` into `gold`, each with its error class. The two trees have the same words. */
function findRepairs(tree: Phrase, gold: Phrase): Repair[] {
  const ignored = ignoredWords(gold);
  const kept = [...ignored.keys()].filter((word) => !ignored[word]);
  return stepsOf(tree, gold, ignored).map((step) => ({
    class: englishClass(step),
    action: step.action,
    brackets: step.brackets,
    nodes: step.nodes.map(({ label, start, end }) => ({ label, start: kept[start], end: kept[end - 1] + 1 })),
    ...(step.label !== undefined && { label: step.label }),
  }));
}

/** The record with its repairs. A failed parse has none, and a record whose words are not the gold's becomes a bad one. */
export function withRepairs(given: Sentence): Sentence {
  const sentence = checked(given);
  const { tree, gold, error, source } = sentence;
  if (error || isBlank(sentence) || isFailedParse(sentence)) return sentence;
  if (tree && gold) return { ...sentence, repairs: findRepairs(tree, gold) };
  return {
    ...sentence,
    error: { cause: `classify needs trees, and this sentence has no ${tree ? 'gold' : 'parsed'} tree`, ...source },
  };
}
