import { reranking } from '../../lib/parsers/reranker/job.js';
import { recordStage } from '../../lib/stages/stage.js';
import { UsageError } from '../../lib/syntax/errors.js';
import { text } from '../cli/options.js';
import { ANY_TREE, stageKind } from './kind.js';

export default stageKind({
  options: { reranker: text('FILE', 'a model from "treepipe train reranker"') },
  needs: () => [ANY_TREE],
  streams({ reranker }) {
    if (reranker === undefined) throw new UsageError('name the reranker, with --reranker FILE');
    return [recordStage(reranking(reranker))];
  },
});
