// Training trees, and how an epoch draws them.
import { createHash } from 'node:crypto';
import { writeTree } from '../../formats/ptb-writer.js';
import { batchesOf } from '../../learn/batches.js';
import { Random } from '../../learn/random.js';
import { InputError } from '../../syntax/errors.js';
import { flatten, leavesOf, type FlatTree, type Phrase } from '../../syntax/tree.js';
import { withNoise } from './noise.js';

/** Only a `main` treebank teaches traces, as treebanks differ most in those. A `silver` one is a parser's work. */
export type Role = 'main' | 'further' | 'silver';

export interface Example {
  tree: FlatTree;
  role: Role;
}

export interface Treebank {
  name: string;
  /** The share of its trees that an epoch draws. */
  share: number;
  role: Role;
  trees: Phrase[];
}

/** The losses take up to cubic time, and longer sentences are mostly lists. */
const LONGEST = 120;
/** A small treebank gets smaller batches, so that an epoch still has about this many steps. */
const LEAST_STEPS = 40;

/** What a model records of its data. */
export function describeData(treebanks: readonly Treebank[], dev: readonly Phrase[]): object {
  const summary = (trees: readonly Phrase[]): object => ({
    trees: trees.length,
    sha256: trees.reduce((hash, tree) => hash.update(`${writeTree(tree)}\n`), createHash('sha256')).digest('hex'),
  });
  return {
    treebanks: treebanks.map(({ name, share, role, trees }) => ({
      name,
      share,
      silver: role === 'silver',
      ...summary(trees),
    })),
    dev: summary(dev),
  };
}

/** An epoch's shards, each made on demand. The shards of a batch take about the same time, as each has like lengths. */
export function drawShards(
  treebanks: readonly Treebank[],
  settings: { seed: number; batchWords: number; shards: number },
  epoch: number,
): (() => Example[])[] {
  const random = new Random(settings.seed, epoch);
  const drawn = treebanks.flatMap(({ trees, share, role }) =>
    random
      .shuffle([...trees])
      .slice(0, Math.ceil(share * trees.length))
      .map((tree) => {
        const { length } = leavesOf(tree);
        // Lengths are blurred, or a batch of short sentences would be all of one genre.
        return { tree, role, length, rank: length * (0.5 + random.uniform()), seed: random.bits() };
      })
      .filter(({ length }) => length <= LONGEST),
  );
  if (drawn.length === 0) throw new InputError(`every training tree has more than ${LONGEST} words`);
  const words = drawn.reduce((sum, { length }) => sum + length, 0);
  const batchWords = Math.min(settings.batchWords, words / LEAST_STEPS);
  const shards = batchesOf(
    drawn.sort((a, b) => a.rank - b.rank),
    ({ length }) => length,
    batchWords / settings.shards,
  );
  return random
    .shuffle(shards)
    .map(
      (shard) => () =>
        shard.map(({ tree, role, seed }) => ({ tree: flatten(withNoise(tree, new Random(seed))), role })),
    );
}
