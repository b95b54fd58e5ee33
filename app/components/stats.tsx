import type { ReactElement, ReactNode } from 'react';

interface Stat {
  label: ReactNode;
  value: string;
  note?: ReactNode;
}

/** A row of headline figures. */
export function Stats({ items }: { items: readonly Stat[] }): ReactElement {
  return (
    <dl className="stats">
      {items.map(({ label, value, note }, index) => (
        <div key={index}>
          <dt>{label}</dt>
          <dd className="stat-value">{value}</dd>
          {note && <dd className="stat-note">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
