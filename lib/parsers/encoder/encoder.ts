import type { Graph, Tensor } from '../../learn/graph.js';
import { dropout, gather, type Lookup } from '../../learn/layers.js';
import { biLstm, biLstmShapes, type Sequence } from '../../learn/lstm.js';
import type { Shapes } from '../../learn/parameters.js';
import { projectionsOf, quickBiLstm } from '../../learn/quick-lstm.js';
import type { Random } from '../../learn/random.js';
import { usualSpelling } from '../../text/spelling.js';
import { ProjectionCache } from './cache.js';
import { hashSpelling, keyOf, shapeOf, SPELLING_FEATURES } from './features.js';

export interface EncoderSettings {
  wordSize: number;
  spellingSize: number;
  spellingBuckets: number;
  layers: number;
  /** Units in each direction. */
  hiddenSize: number;
  dropout: number;
}

export const DEFAULT_ENCODER_SIZES: Omit<EncoderSettings, 'dropout'> = {
  wordSize: 96,
  spellingSize: 64,
  spellingBuckets: 24000,
  layers: 2,
  hiddenSize: 200,
};

export interface Vocabulary {
  /** Keys, the treebank's most frequent first. Each has a frozen vector. */
  words: string[];
  /** How many of the first also have a learnt vector. */
  learnt: number;
}

export interface EncoderInput {
  words: readonly string[];
  /** In training: the tree is a parser's work. A vector marks such sentences, and takes the blame for their habits. */
  silver?: boolean;
}

/** The state of every word of a batch, a row each, and where each sentence's rows are. */
export interface Encoding {
  states: Tensor;
  sequences: Sequence[];
}

/** A sentence or two are looked up without an index, which takes longer to build than they take to parse. */
const PLAIN_SEARCHES = 200;

export function encoderShapes(settings: EncoderSettings, { words, learnt }: Vocabulary): Shapes {
  const { wordSize, spellingSize, spellingBuckets, layers, hiddenSize } = settings;
  const shapes: Shapes = {
    vectors: { rows: words.length, cols: wordSize, kind: 'frozen' },
    words: { rows: learnt, cols: wordSize, kind: 'table' },
    spelling: { rows: spellingBuckets, cols: spellingSize, kind: 'table' },
    silver: { rows: 1, cols: wordSize + spellingSize, kind: 'bias' },
  };
  for (let layer = 0; layer < layers; layer++) {
    Object.assign(
      shapes,
      biLstmShapes(`lstm${layer}`, layer === 0 ? wordSize + spellingSize : 2 * hiddenSize, hiddenSize),
    );
  }
  return shapes;
}

/** Word and spelling vectors under a stack of BiLSTMs. It runs once for a sentence, and every head reads its states. */
export class Encoder {
  private index: Map<string, number> | undefined;
  private searches = 0;
  private cache: ProjectionCache | undefined;

  constructor(
    private readonly settings: EncoderSettings,
    private readonly vocabulary: Vocabulary,
  ) {}

  /** No sentence may be empty. */
  encode(graph: Graph, sentences: readonly EncoderInput[]): Encoding {
    const { settings } = this;
    let rows = 0;
    const sequences = sentences.map(({ words: { length } }) => ({ first: (rows += length) - length, length }));
    let states = graph.quick
      ? quickBiLstm(graph, 'lstm0', this.cached(graph, sentences), sequences)
      : dropout(graph, biLstm(graph, 'lstm0', this.embed(graph, sentences), sequences), settings.dropout);
    for (let layer = 1; layer < settings.layers; layer++) {
      const name = `lstm${layer}`;
      states = graph.quick
        ? quickBiLstm(graph, name, projectionsOf(graph, name, states), sequences)
        : dropout(graph, biLstm(graph, name, states, sequences), settings.dropout);
    }
    return { states, sequences };
  }

  /** The row of a word's vector, or -1. */
  idOfWord(word: string): number {
    return this.idOfKey(keyOf(usualSpelling(word)));
  }

  private embed(graph: Graph, sentences: readonly EncoderInput[]): Tensor {
    const { wordSize, spellingSize, dropout: rate } = this.settings;
    const rows = sentences.reduce((sum, { words }) => sum + words.length, 0);
    return dropout(graph, gather(graph, rows, wordSize + spellingSize, this.lookups(graph, sentences, rows)), rate / 2);
  }

  private cached(graph: Graph, sentences: readonly EncoderInput[]): Int32Array {
    if (this.cache?.graph !== graph)
      this.cache = new ProjectionCache(graph, 'lstm0', (words) => this.embed(graph, [{ words }]));
    const all: string[] = [];
    for (const { words } of sentences) for (const word of words) all.push(word);
    return this.cache.rowsOf(all);
  }

  /** An unknown compound such as "oven-safe" takes the vector of its last part. */
  private idOfKey(key: string): number {
    return this.idOf(key) ?? (key.includes('-') ? this.idOf(key.slice(key.lastIndexOf('-') + 1)) : undefined) ?? -1;
  }

  private idOf(key: string): number | undefined {
    const { words } = this.vocabulary;
    if (this.searches++ === PLAIN_SEARCHES) this.index = new Map(words.map((word, id) => [word, id]));
    const id = this.index ? this.index.get(key) : words.indexOf(key);
    return id === -1 ? undefined : id;
  }

  private lookups(graph: Graph, sentences: readonly EncoderInput[], rows: number): Lookup[] {
    const vectors = new Int32Array(rows);
    const silver = new Int32Array(rows);
    const spelling = new Int32Array(rows * SPELLING_FEATURES);
    let row = 0;
    for (const sentence of sentences) {
      for (const word of sentence.words) {
        const usual = usualSpelling(word);
        const key = keyOf(usual);
        vectors[row] = this.idOfKey(key);
        silver[row] = sentence.silver ? 0 : -1;
        hashSpelling(key, shapeOf(usual), this.settings.spellingBuckets, spelling, SPELLING_FEATURES * row++);
      }
    }
    const learnt = vectors.map((id) => (id < this.vocabulary.learnt ? id : -1));
    if (graph.training) this.forget(graph.training.random, vectors, learnt, spelling);
    return [
      { source: graph.parameter('vectors'), indices: vectors, to: 0 },
      { source: graph.parameter('words'), indices: learnt, to: 0 },
      { source: graph.parameter('spelling'), indices: spelling, to: this.settings.wordSize },
      { source: graph.parameter('silver'), indices: silver, to: 0 },
    ];
  }

  /** Hides features at random, those of rare words most, so that the network learns to manage with unknown words. */
  private forget(random: Random, vectors: Int32Array, learnt: Int32Array, spelling: Int32Array): void {
    const rate = this.settings.dropout;
    for (let row = 0; row < vectors.length; row++) {
      if (random.chance(learnt[row] < 0 ? rate / 2 : rate / 8)) vectors[row] = learnt[row] = -1;
      else if (random.chance(rate / 2)) learnt[row] = -1;
    }
    for (let i = 0; i < spelling.length; i++) if (random.chance(rate / 3)) spelling[i] = -1;
  }
}
