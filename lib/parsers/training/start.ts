// The network that a run begins with: a new one, or one that has an earlier model's weights.

import { decodeTensors, type ModelFile } from '../../learn/model-file.js';
import { Parameters } from '../../learn/parameters.js';
import { Random } from '../../learn/random.js';
import { wordsOf, type Phrase } from '../../syntax/tree.js';
import { usualSpelling } from '../../text/spelling.js';
import { frequent } from '../constituency/labels.js';
import type { Vocabulary } from '../encoder/encoder.js';
import { keyOf } from '../encoder/features.js';
import type { WordVectors } from '../encoder/vectors.js';
import { modelShapes, type ModelBlueprint, type ModelContent } from '../model.js';

/** A rarer word gets no vector of its own. */
const LEAST_COUNT = 4;

export function collectVocabulary(trees: readonly Phrase[], vectors?: WordVectors): Vocabulary {
  const keys = trees.flatMap((tree) => wordsOf(tree).map((word) => keyOf(usualSpelling(word))));
  const learnt = frequent(keys, vectors ? LEAST_COUNT : 2);
  return { words: [...new Set([...learnt, ...(vectors?.words ?? [])])], learnt: learnt.length };
}

export function randomParameters(blueprint: ModelBlueprint, seed: number, vectors?: WordVectors): Parameters {
  const parameters = new Parameters(modelShapes(blueprint));
  parameters.initialise(new Random(seed));
  const frozen = parameters.floats('vectors');
  const rowOf = new Map(blueprint.vocabulary.words.map((key, row) => [key, row]));
  vectors?.words.forEach((key, row) => {
    frozen.set(
      vectors.values.subarray(row * vectors.size, (row + 1) * vectors.size),
      (rowOf.get(key) ?? 0) * vectors.size,
    );
  });
  return parameters;
}

/** For each classifying layer, the heads that share it in turn, each as its classes. */
function headsOf({ labels, traces }: ModelBlueprint): Record<string, string[][] | undefined> {
  return {
    tagger: [['begin', 'end', 'unary'], labels.tags, labels.chunks],
    chains: [labels.chains],
    functions: [labels.functions],
    'traces.spines': traces && [traces.labels.functions, traces.labels.fillings],
  };
}

/** For each output of a layer, the earlier output that it starts from. A new class starts as its head's rarest. */
function earlierOutputs(before: readonly string[][], now: readonly string[][]): number[] {
  return now.flatMap((classes, head) => {
    const [first, known] = [before.slice(0, head).flat().length, before[head]];
    return classes.map((own) => first + (known.includes(own) ? known.indexOf(own) : known.length - 1));
  });
}

/** Copies an earlier model's weights, for every layer that both models have. */
export function carryOver(start: ModelFile<ModelContent>, blueprint: ModelBlueprint, parameters: Parameters): void {
  const earlier = new Parameters(modelShapes(start.content));
  const names = Object.keys(parameters.shapes).filter((name) => name in earlier.shapes);
  decodeTensors(start.tensors, earlier.arena, new Map(names.map((name) => [name, earlier.matrix(name)])));
  const [before, now] = [headsOf(start.content), headsOf(blueprint)];
  for (const name of names) {
    const layer = name.replace(/\.bias$/, '');
    const [from, to] = [earlier.floats(name), parameters.floats(name)];
    const width = name === layer ? parameters.shapes[name].cols : 1;
    if (!now[layer]) to.set(from);
    earlierOutputs(before[layer] ?? [], now[layer] ?? []).forEach((old, output) =>
      to.set(from.subarray(old * width, (old + 1) * width), output * width),
    );
  }
}
