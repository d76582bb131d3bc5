import type { GraphCoverage } from '../evaluate/graph-coverage.js';
import type { Scores } from '../evaluate/scorer.js';
import type { Comparison } from '../evaluate/significance.js';
import { percent, type Figures } from '../evaluate/tally.js';
import { formatTable, measures, sideBySide, type Cell, type Rows } from './table.js';

export type Unit = 'sentence' | 'word';

/** A parser's scores, with how it differs from the first of several. */
export type ComparedScores = Scores & { interval?: [number, number]; comparison?: Comparison };

const accuracy = ({ precision, recall, f1 }: Figures): Cell[] => measures(precision, recall, f1);

/** A rate for each word is small, and needs another decimal. */
export function rateCell(measure: number, per: Unit): Cell {
  return { measure, digits: per === 'word' ? 4 : 2 };
}

function headline(scores: ComparedScores, per: Unit | undefined): [string, Cell][] {
  const { interval, comparison, bracketErrors } = scores;
  const named = (figures: Record<string, number | undefined>): [string, Cell][] =>
    Object.entries(figures).flatMap(([name, measure]) => (measure === undefined ? [] : [[name, { measure }]]));
  const rate = per && bracketErrors?.[per === 'word' ? 'perWord' : 'perSentence'];
  return [
    ['Sentences', scores.sentences],
    ['Failed parses', scores.failed],
    ['Left out', scores.leftOut],
    ...named({
      'Labelled precision': scores.precision,
      'Labelled recall': scores.recall,
      'Labelled F1': scores.f1,
      'F1, 95% interval from': interval?.[0],
      'F1, 95% interval to': interval?.[1],
      'Exact match': scores.exactMatch,
      'Crossing brackets': scores.crossing,
      'No crossing': scores.noCrossing,
      'Tagging accuracy': scores.tagAccuracy,
      'Chunk F1': scores.chunks?.f1,
    }),
    ...(per && rate !== undefined ? [[`Bracket errors for each ${per}`, rateCell(rate, per)] as [string, Cell]] : []),
    ...(comparison
      ? ([
          ['Sentences shared with the first', comparison.sentences],
          ...named({
            "F1 less the first's": comparison.difference,
            'Difference, 95% interval from': comparison.interval[0],
            'Difference, 95% interval to': comparison.interval[1],
          }),
          ['p', { measure: comparison.p, digits: 4 }],
        ] as [string, Cell][])
      : []),
  ];
}

/** One parser's tables. */
export function formatScores(scores: ComparedScores, per?: Unit): string {
  const tables: Rows[] = [headline(scores, per)];
  const counted = (name: string, own: Figures): Cell[] => [name, own.gold, own.predicted, ...accuracy(own)];
  const HEADINGS = ['Gold', 'Parser', 'Precision', 'Recall', 'F1'];
  if (scores.byLength) {
    const rows = Object.entries(scores.byLength).map(([band, own]) => [
      band,
      own.sentences,
      ...accuracy(own),
      ...measures(own.exactMatch),
    ]);
    tables.push([['Words', 'Sentences', 'Precision', 'Recall', 'F1', 'Exact match'], ...rows]);
  }
  if (scores.byLabel)
    tables.push([['Label', ...HEADINGS], ...Object.entries(scores.byLabel).map(([label, own]) => counted(label, own))]);
  if (scores.traces) {
    tables.push([['', ...HEADINGS], ...traceTotals(scores).map(([name, own]) => counted(name, own))]);
    const rows = Object.entries(scores.traces.byKind).map(([kind, own]) => [
      ...counted(kind, own.nulls),
      ...measures(own.antecedents.f1),
    ]);
    tables.push([['Null element', ...HEADINGS, 'With antecedents'], ...rows]);
  }
  return tables.map(formatTable).join('\n');
}

function traceTotals({ traces }: Scores): [string, Figures][] {
  return traces
    ? Object.entries({
        'Null elements': traces.nulls,
        'With antecedents': traces.antecedents,
        'Function tags': traces.functionTags,
      })
    : [];
}

/** One table with a column for each parser. Of the further tables it keeps the F1. */
export function scoreRows(parsers: ReadonlyMap<string, ComparedScores>, per: Unit): Rows {
  const cellsOf = (scores: ComparedScores): Map<string, Cell> => {
    const parts: [string, Figures][] = [
      ...Object.entries(scores.byLength ?? {}).map(([band, own]): [string, Figures] => [`${band} words`, own]),
      ...Object.entries(scores.byLabel ?? {}),
      ...traceTotals(scores),
      ...Object.entries(scores.traces?.byKind ?? {}).map(([kind, own]): [string, Figures] => [kind, own.nulls]),
    ];
    return new Map([
      ...headline(scores, per),
      ...parts.map(([name, { f1 }]): [string, Cell] => [`F1: ${name}`, { measure: f1 }]),
    ]);
  };
  return sideBySide('Measure', new Map([...parsers].map(([name, scores]) => [name, cellsOf(scores)])));
}

export function formatCoverage({ trees, outside }: GraphCoverage): string {
  const inside = trees - [...outside.values()].reduce((a, b) => a + b);
  const rows = [['inside the class', inside] as const, ...outside].map(([name, count]) => [
    name,
    count,
    ...measures(percent(count, trees)),
  ]);
  return `${inside < trees ? '\n' : ''}${formatTable([['', 'Trees', '%'], ...rows])}`;
}
