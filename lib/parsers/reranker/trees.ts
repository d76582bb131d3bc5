// The reranker on lists of trees.
import { bracketMatches } from '../../evaluate/oracle.js';
import { InputError } from '../../syntax/errors.js';
import { isBlank, type ScoredTree, type Sentence } from '../../syntax/sentence.js';
import { wordsOf, type Phrase } from '../../syntax/tree.js';
import { withoutParse } from '../constituency/records.js';
import { loadReranker } from './reranker.js';
import type { Judged } from './train.js';
import { TreeFeatures } from './tree-features.js';

const extractor = new TreeFeatures();

export function judgedTrees(list: readonly ScoredTree[], gold: Phrase): Judged[] {
  const describe = extractor.over(wordsOf(gold));
  return bracketMatches(list, gold).map((matches, at) => ({
    ...matches,
    score: list[at].score,
    describe: (features) => describe(list[at].tree, features),
  }));
}

/** A function that puts a record's list in the reranker's order, and makes the first its tree. */
export function treeReranking(file: string): (sentence: Sentence) => Sentence {
  const reranker = loadReranker(file);
  if (reranker.content.formalism !== 'tree') throw new InputError('this reranker is not one of trees', { file });
  return (sentence) => {
    const { nbest, error, source } = sentence;
    if (error || isBlank(sentence) || nbest?.length === 0) return sentence;
    if (!nbest)
      return { ...sentence, error: { cause: 'the sentence has no list to rerank: parse it with --nbest', ...source } };
    const describe = extractor.over(wordsOf(nbest[0].tree));
    const list = reranker.rerank(nbest, ({ tree }, features) => describe(tree, features));
    return { ...withoutParse(sentence), tree: list[0].tree, nbest: list };
  };
}
