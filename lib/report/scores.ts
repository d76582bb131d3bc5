import type { GraphCoverage } from '../evaluate/graph-coverage.js';
import type { Scores } from '../evaluate/scorer.js';
import { percent, type Figures } from '../evaluate/tally.js';
import { formatTable, type Cell } from './table.js';

const measures = (...values: number[]): Cell[] => values.map((measure) => ({ measure }));
const accuracy = ({ precision, recall, f1 }: Figures): Cell[] => measures(precision, recall, f1);

export function formatScores(scores: Scores): string {
  const named: [string, number | undefined][] = [
    ['Labelled precision', scores.precision],
    ['Labelled recall', scores.recall],
    ['Labelled F1', scores.f1],
    ['Exact match', scores.exactMatch],
    ['Crossing brackets', scores.crossing],
    ['No crossing', scores.noCrossing],
    ['Tagging accuracy', scores.tagAccuracy],
    ['Chunk F1', scores.chunks?.f1],
  ];
  const tables: Cell[][][] = [
    [
      ['Sentences', scores.sentences],
      ['Failed parses', scores.failed],
      ['Left out', scores.leftOut],
      ...named.flatMap(([name, measure]) => (measure === undefined ? [] : [[name, { measure }]])),
    ],
  ];
  if (scores.byLength) {
    const rows = Object.entries(scores.byLength).map(([band, own]) => [
      band,
      own.sentences,
      ...accuracy(own),
      ...measures(own.exactMatch),
    ]);
    tables.push([['Words', 'Sentences', 'Precision', 'Recall', 'F1', 'Exact match'], ...rows]);
  }
  if (scores.byLabel) {
    const rows = Object.entries(scores.byLabel).map(([label, own]) => [
      label,
      own.gold,
      own.predicted,
      ...accuracy(own),
    ]);
    tables.push([['Label', 'Gold', 'Parser', 'Precision', 'Recall', 'F1'], ...rows]);
  }
  if (scores.traces) {
    const { nulls, antecedents, functionTags, byKind } = scores.traces;
    const totals = Object.entries({
      'Null elements': nulls,
      'With antecedents': antecedents,
      'Function tags': functionTags,
    });
    tables.push([
      ['', 'Gold', 'Parser', 'Precision', 'Recall', 'F1'],
      ...totals.map(([name, own]) => [name, own.gold, own.predicted, ...accuracy(own)]),
    ]);
    const rows = Object.entries(byKind).map(([kind, own]) => [
      kind,
      own.nulls.gold,
      own.nulls.predicted,
      ...accuracy(own.nulls),
      ...measures(own.antecedents.f1),
    ]);
    tables.push([['Null element', 'Gold', 'Parser', 'Precision', 'Recall', 'F1', 'With antecedents'], ...rows]);
  }
  return tables.map(formatTable).join('\n');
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
