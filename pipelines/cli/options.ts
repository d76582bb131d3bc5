// Option tables, and reading a command line against one.
import { closest, distance } from 'fastest-levenshtein';
import minimist from 'minimist';
import { UsageError } from '../../lib/syntax/errors.js';

export interface Option<T> {
  help: string;
  /** What its value is called in the help. A flag has none. */
  argument?: string;
  /** From every value that was given, in order, to the setting. */
  read(values: string[], name: string): T;
}

export type Options = Record<string, Option<unknown>>;
export type Values<O extends Options> = { [Name in keyof O]: ReturnType<O[Name]['read']> };

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** A hint that names the nearest of `known`, if any is near. */
export function suggestion(given: string, known: readonly string[]): string {
  const nearest = known.find((name) => given.length > 3 && name.startsWith(given)) ?? closest(given, known);
  const isNear = nearest.startsWith(given) || distance(given, nearest) <= Math.max(2, given.length / 2);
  return isNear ? `; did you mean ${nearest}?` : '';
}

export function flag(help: string): Option<boolean> {
  return { help, read: (values) => values.length > 0 };
}

export function text(argument: string, help: string): Option<string | undefined> {
  return { argument, help, read: (values) => values.at(-1) };
}

export function repeated(argument: string, help: string): Option<string[]> {
  return { argument, help, read: (values) => values };
}

function oneOf<T extends string>(value: string, name: string, known: readonly T[]): T {
  if (known.includes(value as T)) return value as T;
  throw new UsageError(`${name} takes ${known.join(', ')}, not "${value}"${suggestion(value, known)}`);
}

export function choice<const T extends string>(
  argument: string,
  known: readonly T[],
  help: string,
): Option<T | undefined> {
  return {
    argument,
    help: `${help}: ${known.join(', ')}`,
    read: (values, name) => values.map((value) => oneOf(value, name, known)).at(-1),
  };
}

/** Any number of `known`, with commas between them or the option repeated. */
export function choices<const T extends string>(argument: string, known: readonly T[], help: string): Option<T[]> {
  return {
    argument,
    help: `${help}: ${known.join(', ')}`,
    read: (values, name) => values.flatMap((value) => value.split(',')).map((value) => oneOf(value, name, known)),
  };
}

export interface Range {
  least: number;
  most?: number;
  /** Without it, any real number will do. */
  multipleOf?: number;
}

export const COUNT: Range = { least: 1, multipleOf: 1 };

export function readNumber(value: string, name: string, { least, most = Infinity, multipleOf }: Range): number {
  const given = Number(value.trim() || NaN);
  if (
    Number.isFinite(given) &&
    given >= least &&
    given <= most &&
    (multipleOf === undefined || given % multipleOf === 0)
  )
    return given;
  const kind =
    multipleOf === undefined ? 'a number' : multipleOf === 1 ? 'a whole number' : `a multiple of ${multipleOf}`;
  throw new UsageError(
    `${name} takes ${kind} from ${least} ${most === Infinity ? 'up' : `to ${most}`}, not "${value}"`,
  );
}

export function number(
  help: string,
  fallback: number,
  range: Range = COUNT,
  shown: string | number = fallback,
): Option<number> {
  return {
    argument: 'N',
    help: `${help} (default: ${shown})`,
    read: (values, name) => readNumber(values.at(-1) ?? String(fallback), name, range),
  };
}

/** The settings and the file names on a command line. */
export function readArguments<O extends Options>(
  argv: readonly string[],
  options: O,
): { values: Values<O>; files: string[] } {
  const flags = new Map(Object.entries(options).map(([name, option]) => [flagOf(name), option]));
  for (const argument of argv.slice(0, argv.includes('--') ? argv.indexOf('--') : undefined)) {
    if (!/^-[^\d.]/.test(argument)) continue;
    const [given] = argument.split('=');
    if (!flags.has(given))
      throw new UsageError(
        `unknown option ${given}${suggestion(given.replace(/^-*/, '--'), [...flags.keys(), '--help'])}`,
      );
    if (given !== argument && !flags.get(given)?.argument) throw new UsageError(`${given} takes no value`);
  }
  const named = (takesValue: boolean): string[] =>
    [...flags].filter(([, { argument }]) => Boolean(argument) === takesValue).map(([name]) => name.slice(2));
  const parsed = minimist([...argv], { string: ['_', ...named(true)], boolean: named(false) });
  const values = Object.entries(options).map(([name, option]) => {
    const given = [parsed[flagOf(name).slice(2)] ?? []].flat().filter((value) => value !== false) as string[];
    if (given.includes('')) throw new UsageError(`${flagOf(name)} needs a value: ${option.argument}`);
    return [name, option.read(given, flagOf(name))];
  });
  return { values: Object.fromEntries(values) as Values<O>, files: parsed._ };
}
