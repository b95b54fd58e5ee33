import { useState, type ReactElement, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { Card, type SectionProps } from './card.tsx';

export interface LegendEntry {
  label: string;
  color: string;
  shape?: 'box' | 'line' | 'dashed' | 'dot' | 'ring';
}

interface ChartCardProps extends SectionProps {
  title: string;
  /** The figures behind the chart. It is drawn only when asked for. */
  table: ReactNode;
  legend?: readonly LegendEntry[];
  /** Fields that stay in view above both the chart and the table. */
  controls?: ReactNode;
}

/** A card that shows a chart, or at the press of a button its figures. */
export function ChartCard({ table, legend, controls, actions, children, ...card }: ChartCardProps): ReactElement {
  const [showsTable, setShowsTable] = useState(false);
  const toggle = (
    <Button variant="quiet" icon="table" aria-pressed={showsTable} onClick={() => setShowsTable(!showsTable)}>
      Table
    </Button>
  );
  return (
    <Card
      {...card}
      actions={
        <>
          {actions}
          {toggle}
        </>
      }
    >
      {controls && <div className="fields no-print">{controls}</div>}
      {showsTable ? (
        table
      ) : (
        <figure className="chart stack tight" aria-label={card.title}>
          {children}
          {legend && <Legend entries={legend} />}
        </figure>
      )}
    </Card>
  );
}

export function Legend({ entries }: { entries: readonly LegendEntry[] }): ReactElement {
  return (
    <ul className="legend">
      {entries.map(({ label, color, shape = 'box' }, index) => (
        <li key={index}>
          <span className={`swatch ${shape}`} style={{ color }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
