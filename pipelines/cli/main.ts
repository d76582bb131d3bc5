import { readFileSync } from 'node:fs';
import { packageFile } from '../../lib/package-file.js';
import { formatTable } from '../../lib/report/table.js';
import { UsageError } from '../../lib/syntax/errors.js';
import { COMMANDS } from '../index.js';
import { helpFor } from './command.js';
import { readArguments, suggestion } from './options.js';

function overview(): string {
  const rows = Object.entries(COMMANDS).map(([name, { summary }]) => [`  ${name}`, summary]);
  return `Usage: treepipe COMMAND [FILE…]

A command reads its files, or standard input, and writes to standard output.

Commands:
${formatTable(rows)}
Examples:
  echo 'Bees hum.' | treepipe parse --to pretty
  cat gold.mrg | treepipe parse | treepipe classify

"treepipe COMMAND --help" gives a command's options.
`;
}

function version(): string {
  const manifest = readFileSync(packageFile('package.json'), 'utf8');
  return `${(JSON.parse(manifest) as { version: string }).version}\n`;
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

/** The command that the arguments name, which may take two words, and the arguments after it. */
function splitCommand(argv: readonly string[]): [name: string | undefined, rest: string[]] {
  const words = [2, 1].find((count) => Object.hasOwn(COMMANDS, argv.slice(0, count).join(' ')));
  if (argv[0] === 'train' && argv[1] === 'parser') return ['train', argv.slice(2)];
  return words ? [argv.slice(0, words).join(' '), argv.slice(words)] : [undefined, [...argv]];
}

async function dispatch(name: string | undefined, rest: string[]): Promise<number> {
  const options = rest.slice(0, rest.includes('--') ? rest.indexOf('--') : undefined);
  const wantsHelp = options.includes('--help') || options.includes('-h');
  if (options.includes('--version')) return print(version());
  if (name === undefined) {
    if (rest[0] === 'help' && rest.length > 1) return dispatch(...splitCommand([...rest.slice(1), '--help']));
    if (rest[0] === 'help' || (wantsHelp && rest[0].startsWith('-'))) return print(overview());
    if (rest.length === 0) throw new UsageError(`name a command: ${Object.keys(COMMANDS).join(', ')}`);
    throw new UsageError(`unknown command "${rest[0]}"${suggestion(rest[0], Object.keys(COMMANDS))}`);
  }
  const { default: command } = await COMMANDS[name].load();
  if (wantsHelp) return print(helpFor(name, command));
  const { values, files } = readArguments(rest, command.options);
  return command.run(values, files);
}

/** Runs a command line, and gives its exit code: 0, 1 for bad input, 2 for wrong usage. */
export async function main(argv: readonly string[]): Promise<number> {
  const [name, rest] = splitCommand(argv);
  // Whoever writes to these streams deals with their failure; unheard, it would print a stack trace.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  try {
    return await dispatch(name, rest);
  } catch (error) {
    const { message, name: kind } = error as Error;
    const help = ['treepipe', name, '--help'].filter(Boolean).join(' ');
    if (kind === 'UsageError') process.stderr.write(`treepipe: ${message}\nSee "${help}".\n`);
    else process.stderr.write(kind === 'InputError' ? `${message}\n` : `treepipe: ${message}\n`);
    return kind === 'UsageError' ? 2 : 1;
  }
}
