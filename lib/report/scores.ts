import type { Scores } from '../evaluate/scorer.js';
import type { Figures } from '../evaluate/tally.js';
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
  return tables.map(formatTable).join('\n');
}
