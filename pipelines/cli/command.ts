import { formatTable } from '../../lib/report/table.js';
import { flagOf, type Options, type Values } from './options.js';

export interface Command<O extends Options = Options> {
  /** What follows the command's name on the usage line. */
  usage: string;
  description: string;
  examples: string[];
  options: O;
  /** Gives the exit code. */
  run(values: Values<O>, files: string[]): Promise<number>;
}

export function helpFor(name: string, { usage, description, examples, options }: Command): string {
  const rows = Object.entries(options).map(([option, { argument = '', help }]) => [
    `  ${flagOf(option)} ${argument}`,
    help,
  ]);
  const shown = examples.map((example) => `  ${example}\n`).join('');
  return `Usage: treepipe ${name} ${usage}\n\n${description}\n\nExamples:\n${shown}\nOptions:\n${formatTable(rows)}`;
}
