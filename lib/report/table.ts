import { widthOf } from './width.js';

/** A cell of text goes to the left. A figure goes to the right: a count as it is, a measure to two decimals. */
export type Cell = string | number | { measure: number };

function textOf(cell: Cell): string {
  return typeof cell === 'object' ? cell.measure.toFixed(2) : String(cell);
}

/** Lines up rows in columns. A heading in the first row takes the side of the cells under it. */
export function formatTable(rows: readonly (readonly Cell[])[]): string {
  const columns = Array.from({ length: Math.max(...rows.map(({ length }) => length)) }, (_, column) => ({
    width: Math.max(...rows.map((row) => widthOf(textOf(row[column] ?? '')))),
    isFigure: rows.some((row) => typeof (row[column] ?? '') !== 'string'),
  }));
  const pad = (cell: Cell, column: number): string => {
    const text = textOf(cell);
    const room = ' '.repeat(columns[column].width - widthOf(text));
    return columns[column].isFigure ? room + text : text + room;
  };
  return rows.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('');
}
