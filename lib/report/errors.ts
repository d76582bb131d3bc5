import pc from 'picocolors';
import { ignoredWords } from '../evaluate/classify.js';
import type { ErrorSummary } from '../evaluate/error-counts.js';
import { matchBrackets, scoredBrackets } from '../evaluate/scored-brackets.js';
import { describeFault } from '../syntax/errors.js';
import type { Repair, Sentence } from '../syntax/sentence.js';
import { leavesOf, type Bracket, type Phrase } from '../syntax/tree.js';
import { formatTable } from './table.js';

const BAR_WIDTH = 20;

/** The classes that cost the most brackets come first. */
export function formatErrorTable({ sentences, failed, leftOut, errors, brackets, classes }: ErrorSummary): string {
  const rows = Object.entries(classes).sort((a, b) => b[1].brackets - a[1].brackets);
  const bar = (own: number): string => '█'.repeat(Math.round((BAR_WIDTH * own) / rows[0][1].brackets));
  const table = formatTable([
    ['Class', 'Errors', 'Brackets', 'Share'],
    ...rows.map(([name, own]) => [
      name,
      own.errors,
      own.brackets,
      `${own.share.toFixed(1)}%`.padStart(6),
      bar(own.brackets),
    ]),
    ['Total', errors, brackets],
  ]);
  return `${table}\nSentences: ${sentences}. Failed parses: ${failed}. Left out: ${leftOut}.\n`;
}

export function formatCounts({ classes }: ErrorSummary): string {
  return Object.entries(classes)
    .map(([name, { errors, brackets }]) => `${errors} ${brackets} ${name}\n`)
    .join('');
}

type Extent = Omit<Bracket, 'label'>;
type Marked = Bracket & { right: boolean };

const holds = (outer: Extent, inner: Extent): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The brackets of both trees over all the words, each with whether the other tree has it too. */
function compare(tree: Phrase, gold: Phrase): Marked[][] {
  const ignored = ignoredWords(gold);
  const kept = [...ignored.keys()].filter((word) => !ignored[word]);
  const sides = [tree, gold].map((root) => scoredBrackets(root, ignored));
  return sides.map((brackets, side) => {
    const right = matchBrackets(brackets, sides[1 - side]);
    return brackets.map(({ label, start, end }, index) => ({
      label,
      start: kept[start],
      end: kept[end - 1] + 1,
      right: right[index],
    }));
  });
}

/** The words of `region` with their brackets. Right brackets that hold no wrong one are left out, to show the wrong. */
function markedText(
  words: string[],
  brackets: Marked[],
  region: Extent,
  mark: (text: string) => string,
  sign: string,
): string {
  const inside = brackets.filter((bracket) => holds(region, bracket));
  const shown = inside.filter(
    (bracket) => inside.some((other) => !other.right && holds(bracket, other)) || holds(bracket, region),
  );
  return words
    .slice(region.start, region.end)
    .map((word, offset) => {
      const at = region.start + offset;
      const opening = shown
        .filter(({ start }) => start === at)
        .map(({ label, right }) => (right ? `(${label} ` : `${mark(`[${sign}${label}`)} `));
      const closing = shown.filter(({ end }) => end === at + 1).map(({ right }) => (right ? ')' : mark(']')));
      return opening.join('') + word + closing.reverse().join('');
    })
    .join(' ');
}

function describe({ action, nodes, label }: Repair, words: string[]): string {
  const text = `${nodes.map((node) => node.label).join(' ')} "${words.slice(nodes[0].start, nodes[nodes.length - 1].end).join(' ')}"`;
  return `${action} ${text}${label === undefined ? '' : ` ${action === 'move' ? 'into' : 'as'} ${label}`}`;
}

/** One repair with the part of each tree around it: `[-X …]` is an extra bracket, and `[+X …]` a missing one. */
export function formatExample({ tree, gold, source }: Sentence, repair: Repair, colour: boolean): string {
  if (!tree || !gold) return '';
  const { red, green, bold } = pc.createColors(colour);
  const words = leavesOf(gold).map(({ word }) => word);
  const [own, expected] = compare(tree, gold);
  const repaired = { start: repair.nodes[0].start, end: repair.nodes[repair.nodes.length - 1].end };
  const touching = [...own, ...expected].filter(
    ({ right, start, end }) =>
      !right && start <= repaired.start && repaired.end <= end && (start === repaired.start || end === repaired.end),
  );
  const region = own.findLast(
    (bracket) =>
      bracket.right && !holds(repaired, bracket) && [repaired, ...touching].every((part) => holds(bracket, part)),
  );
  const shown = region ?? { start: 0, end: words.length };
  const cause = `${repair.class}, ${repair.brackets} ${repair.brackets === 1 ? 'bracket' : 'brackets'}: ${describe(repair, words)}`;
  return [
    bold(describeFault({ file: source?.file, line: source?.line, cause })),
    `  parser  ${markedText(words, own, shown, red, '-')}`,
    `  gold    ${markedText(words, expected, shown, green, '+')}\n\n`,
  ].join('\n');
}
