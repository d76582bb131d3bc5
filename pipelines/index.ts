import type { Command } from './cli/command.js';

/** The command table. A command's code loads only when it runs. */
export const COMMANDS: Record<string, { summary: string; load: () => Promise<{ default: Command }> }> = {
  tokenize: { summary: 'cut text into tokens, with offsets', load: () => import('./tokenize.js') },
  tag: { summary: 'add part-of-speech tags, chunks and constituent boundaries', load: () => import('./tag.js') },
  parse: { summary: 'build constituency trees', load: () => import('./parse.js') },
  trace: {
    summary: "add null elements, co-indexation and function tags to any parser's trees",
    load: () => import('./trace.js'),
  },
  convert: { summary: 'write any format as another', load: () => import('./convert.js') },
  eval: { summary: "score a parser's or a tagger's output", load: () => import('./eval.js') },
  classify: { summary: "sort a parser's mistakes into kinds", load: () => import('./classify.js') },
  train: { summary: 'train a tagger and parser on a treebank', load: () => import('./train.js') },
  'train vectors': { summary: 'learn word vectors from text, for train', load: () => import('./train-vectors.js') },
};
