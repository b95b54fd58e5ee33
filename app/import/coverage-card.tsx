import { useState, type ReactElement } from 'react';
import type { Coverage } from '../../data/read/types.ts';
import { Button } from '../components/button.tsx';
import { Card } from '../components/card.tsx';
import { Checkbox } from '../components/choice.tsx';
import { DataTable, type Column } from '../components/data-table.tsx';
import { formatInteger } from '../components/format.ts';
import { changeOptions } from './importer.ts';
import type { OutcomeProps } from './summary-card.tsx';

/** A shorter list needs no search. */
const SEARCHABLE_COUNT = 12;

export function CoverageCard({ outcome: { coverage, window }, options }: OutcomeProps): ReactElement | null {
  const [search, setSearch] = useState('');
  if (coverage.length === 0) return null;
  const shown = coverage.filter(({ asset }) => asset.toLowerCase().includes(search.trim().toLowerCase()));
  const excluded = new Set(options.exclude);
  const setUsed = (assets: readonly Coverage[], isUsed: boolean): void => {
    const exclude = new Set(excluded);
    for (const { asset } of assets) exclude[isUsed ? 'delete' : 'add'](asset);
    changeOptions({ exclude: exclude.size > 0 ? [...exclude] : undefined });
  };
  const columns: Column<Coverage>[] = [
    {
      header: 'Asset',
      value: (row) => row.asset,
      render: (row) => (
        <Checkbox label={row.asset} checked={!excluded.has(row.asset)} onChange={(isUsed) => setUsed([row], isUsed)} />
      ),
    },
    { header: 'First', value: (row) => row.firstDate?.slice(0, 10) ?? null },
    {
      header: 'Coverage',
      value: (row) => row.firstDate,
      render: (row) => <Timeline coverage={row} window={excluded.has(row.asset) ? null : window} />,
    },
    { header: 'Last', value: (row) => row.lastDate?.slice(0, 10) ?? null },
    { header: 'Values', value: (row) => row.count, format: formatInteger },
  ];
  const actions = coverage.length > SEARCHABLE_COUNT && (
    <>
      <input
        type="search"
        aria-label="Find assets"
        placeholder="Find"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <Button onClick={() => setUsed(shown, true)}>{search ? 'Use these' : 'Use all'}</Button>
      <Button onClick={() => setUsed(shown, false)}>{search ? 'Leave these out' : 'Use none'}</Button>
    </>
  );
  return (
    <Card
      title="Assets"
      className="import-coverage"
      description="Each bar shows when an asset has values. The solid part is in use."
      actions={actions}
    >
      <DataTable caption="Coverage of each asset" columns={columns} rows={shown} />
    </Card>
  );
}

function Timeline({ coverage, window }: { coverage: Coverage; window: [number, number] | null }): ReactElement {
  const { stretches, asset } = coverage;
  const path = (from: number, to: number): string =>
    stretches
      .filter(([start, end]) => end >= from && start <= to)
      .map(
        ([start, end]) =>
          `M${Math.max(start, from).toFixed(4)} 0H${(Math.min(end, to) + 0.001).toFixed(4)}V1H${Math.max(start, from).toFixed(4)}Z`,
      )
      .join('');
  const gaps = stretches.length > 1 ? `${stretches.length} stretches` : 'no gaps';
  return (
    <svg
      className="import-timeline"
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      role="img"
      aria-label={`${asset}: ${gaps}`}
    >
      <path d={path(0, 1)} />
      {window && <path className="used" d={path(...window)} />}
    </svg>
  );
}
