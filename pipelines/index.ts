import type { Command, ForeignCommand } from './cli/command.js';

/** The command table. A command's code loads only when it runs. */
export const COMMANDS: Record<string, { summary: string; load: () => Promise<{ default: Command | ForeignCommand }> }> =
  {
    tokenize: { summary: 'cut text into tokens, with offsets', load: () => import('./tokenize.js') },
    tag: { summary: 'add part-of-speech tags, chunks and constituent boundaries', load: () => import('./tag.js') },
    parse: { summary: 'build constituency trees', load: () => import('./parse.js') },
    trace: {
      summary: "add null elements, co-indexation and function tags to any parser's trees",
      load: () => import('./trace.js'),
    },
    convert: { summary: 'change format or formalism, and edit trees', load: () => import('./convert.js') },
    eval: { summary: "score a parser's or a tagger's output", load: () => import('./eval.js') },
    evalb: { summary: 'score as EVALB does, with its flags and its output', load: () => import('./evalb.js') },
    classify: { summary: "sort a parser's mistakes into kinds", load: () => import('./classify.js') },
    measure: { summary: 'measure syntactic complexity', load: () => import('./measure.js') },
    run: { summary: 'run a pipeline of your own', load: () => import('./run.js') },
    batch: { summary: 'run a job on a large corpus in shards, here or on a cluster', load: () => import('./batch.js') },
    train: { summary: 'train a tagger and parser on a treebank', load: () => import('./train.js') },
    'train vectors': { summary: 'learn word vectors from text, for train', load: () => import('./train-vectors.js') },
  };

const ALIASES: Record<string, string | undefined> = { 'train parser': 'train' };

/** The command that the arguments name, which may take two words, and the arguments after it. */
export function splitCommand(argv: readonly string[]): [name: string | undefined, rest: string[]] {
  for (const count of [2, 1]) {
    const name = argv.slice(0, count).join(' ');
    if (Object.hasOwn(COMMANDS, name) || Object.hasOwn(ALIASES, name))
      return [ALIASES[name] ?? name, argv.slice(count)];
  }
  return [undefined, [...argv]];
}

/** A command, or the one that its first argument makes, and the arguments that are left for it. */
export async function loadCommand(
  name: string,
  argv: string[],
): Promise<{ command: Command | ForeignCommand; argv: string[] }> {
  const { default: command } = await COMMANDS[name].load();
  if ('main' in command || !command.standsFor || argv.length === 0 || argv[0].startsWith('-')) return { command, argv };
  return { command: await command.standsFor(argv[0]), argv: argv.slice(1) };
}
