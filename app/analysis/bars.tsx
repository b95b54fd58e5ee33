import type { ReactElement } from 'react';
import type { Column } from '../components/data-table.tsx';

/** Where a value lies across a cell, in percent, on a scale that takes in 0 and all of `values`. */
export function cellScale(values: readonly number[]): (value: number) => number {
  const least = Math.min(0, ...values);
  const span = Math.max(0, ...values) - least || 1;
  return (value) => (100 * (value - least)) / span;
}

export function Span({ from, to, color }: { from: number; to: number; color: string }): ReactElement {
  return <span className="span" style={{ left: `${Math.min(from, to)}%`, width: `${Math.abs(to - from)}%`, color }} />;
}

/** A column of figures, each with a bar from a common zero. */
export function barColumn<Row>(
  rows: readonly Row[],
  color: string,
  column: { header: string; value: (row: Row) => number | null; format: (value: number) => string },
): Column<Row> {
  const place = cellScale(rows.map((row) => column.value(row) ?? 0));
  return {
    ...column,
    render: (row) => {
      const value = column.value(row);
      return (
        <span className="bar-cell">
          <span className="track">{value ? <Span from={place(0)} to={place(value)} color={color} /> : null}</span>
          <span>{column.format(value ?? NaN)}</span>
        </span>
      );
    },
  };
}
