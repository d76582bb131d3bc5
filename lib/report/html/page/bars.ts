// The table of bars: a row for each parser, and a column for each class of error.
import type { PageData } from '../data.js';
import { byId, element } from './elements.js';

/** For each class, the costliest first: each parser's bracket errors, or trace errors, for each unit. */
export function ratesOf({ parsers }: PageData): Map<string, number[]> {
  const rates = new Map<string, number[]>();
  parsers.forEach(({ sentences, size }, parser) => {
    for (const { class: name, brackets = 1 } of sentences.flatMap(({ errors }) => errors)) {
      const own = rates.get(name) ?? parsers.map(() => 0);
      own[parser] += brackets / size;
      rates.set(name, own);
    }
  });
  const cost = ([name, own]: [string, number[]]): number => (name === 'Other' ? 0 : own.reduce((a, b) => a + b));
  return new Map([...rates].sort((a, b) => cost(b) - cost(a)));
}

/** It gives a function that marks the chosen cell. */
export function drawBars(
  { unit, parsers }: PageData,
  rates: ReadonlyMap<string, number[]>,
  choose: (parser: number, kind: string) => void,
): (parser: number, kind: string) => void {
  const most = Math.max(...[...rates.values()].flat());
  const buttons = new Map<string, HTMLElement>();
  const cell = (parser: number, kind: string, rate: number): HTMLElement => {
    const figure = rate.toFixed(unit === 'word' ? 4 : 2);
    const bar = element('span', { class: 'bar' }, element('span', { style: `width: ${(100 * rate) / most}%` }));
    const button = element('button', { 'aria-label': `${parsers[parser].name}, ${kind}: ${figure}` }, figure, bar);
    button.addEventListener('click', () => choose(parser, kind));
    buttons.set(`${parser} ${kind}`, button);
    return element('td', {}, button);
  };
  byId('caption').textContent =
    rates.size > 0
      ? `Bracket errors for each ${unit}, by the class of the repair that removes them. Choose a cell to see its sentences.`
      : 'There are no errors.';
  byId('bars').append(
    element('tr', {}, element('td'), ...[...rates.keys()].map((kind) => element('th', { scope: 'col' }, kind))),
    ...parsers.map(({ name, coverage }, parser) =>
      element(
        'tr',
        {},
        element('th', { scope: 'row' }, name, element('small', {}, coverage)),
        ...[...rates].map(([kind, own]) => cell(parser, kind, own[parser])),
      ),
    ),
  );
  return (parser, kind) =>
    buttons.forEach((button, key) => button.setAttribute('aria-pressed', String(key === `${parser} ${kind}`)));
}
