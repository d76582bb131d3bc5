import { setImmediate as nextTurn } from 'node:timers/promises';
import { writeTree } from '../lib/formats/ptb-writer.js';
import { jackknifedLists, listsFor } from '../lib/parsers/grammar/jackknife.js';
import { readRule } from '../lib/parsers/job.js';
import { ListPacker, trainReranker, type PackedList } from '../lib/parsers/reranker/train.js';
import { judgedTrees } from '../lib/parsers/reranker/trees.js';
import { describeData } from '../lib/parsers/training/treebanks.js';
import { InputError } from '../lib/syntax/errors.js';
import { wordsOf, type Phrase } from '../lib/syntax/tree.js';
import { GRAMMAR_OPTIONS, grammarSettings } from './cli/grammar-options.js';
import { number, text } from './cli/options.js';
import { showProgress } from './cli/progress.js';
import { FOLDS, onlineOptions, treebankTraining } from './cli/treebank-training.js';
import { PHRASES } from './cli/treebanks.js';

const defaults = { epochs: 6, seed: 1 };
const packer = new ListPacker();

export default treebankTraining({
  description: `Trains a reranker. Given trees, it makes its own lists: each part of the treebank is parsed with a grammar of the
other parts, which has the options of "train grammar". Given records with gold and nbest, it learns from those.`,
  examples: ['treepipe train reranker train.mrg --dev dev.mrg --parent --out my.reranker'],
  material: {
    ...PHRASES,
    treeIn(sentence): { gold: Phrase; list?: PackedList } | undefined {
      const { nbest } = sentence;
      const gold = PHRASES.treeIn(nbest ? { gold: sentence.gold } : sentence);
      if (nbest && (!gold || nbest.some(({ tree }) => wordsOf(tree).length !== wordsOf(gold).length)))
        throw new InputError('a list to learn from needs a gold tree over the same words');
      return gold && { gold, list: nbest && packer.pack(judgedTrees(nbest, gold)) };
    },
  },
  defaults,
  options: {
    ...onlineOptions(defaults.epochs),
    folds: number('parts of the treebank, each parsed with a grammar of the others', 10, FOLDS),
    nbest: number('trees in a list', 50),
    ...GRAMMAR_OPTIONS,
    cells: text('RULE[:N]', 'which chart cells to close, as for "parse --grammar"'),
    model: text('FILE', 'the tagger that closes them, in place of the English one'),
  },
  async train(values, { treebanks, dev, settings, out, fitting }) {
    const { folds, nbest, model } = values;
    const how = {
      ...grammarSettings(values),
      nbest,
      model,
      cells: values.cells === undefined ? undefined : readRule(values.cells),
    };
    const examples = treebanks.flatMap(({ trees }) => trees);
    const [lists, devLists] = [examples, dev].map((own) => own.flatMap(({ list }) => (list ? [list] : [])));
    const [trees, devTrees] = [examples, dev].map((own) => own.flatMap(({ gold, list }) => (list ? [] : gold)));
    if (trees.length === 0 && devTrees.length > 0)
      throw new InputError('the training records have their own lists, so those of --dev need them too');
    const hideProgress = showProgress(() => ({
      records: lists.length + devLists.length,
      expected: examples.length + dev.length,
    }));
    for (const [packed, made] of [
      [lists, jackknifedLists(trees, folds, how)],
      [devLists, listsFor(devTrees, trees, how)],
    ] as const) {
      for (const { gold, nbest: list } of made) {
        packed.push(packer.pack(judgedTrees(list, gold)));
        await nextTurn();
        if (fitting.signal?.aborted) return false;
      }
    }
    hideProgress?.();
    const data = {
      ...describeData(treebanks, dev, ({ gold }) => writeTree(gold)),
      lists: { ...how, model: undefined, folds },
    };
    return trainReranker({ formalism: 'tree', lists, dev: devLists, data }, settings, out, fitting);
  },
});
