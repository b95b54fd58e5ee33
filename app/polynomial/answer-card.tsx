import type { ReactElement } from 'react';
import { describeStatus } from '../../solver-worker/polynomial/describe.ts';
import type { PolynomialResult } from '../../solver-worker/polynomial/result.ts';
import { Button } from '../components/button.tsx';
import { Card } from '../components/card.tsx';
import { type Column, DataTable } from '../components/data-table.tsx';
import { download } from '../components/download.ts';
import { formatCount, formatScientific, formatSeconds } from '../components/format.ts';
import { Badge, Notice } from '../components/notice.tsx';
import { Stats } from '../components/stats.tsx';
import { formatFigure } from './figures.ts';

interface AnswerCardProps {
  answer: PolynomialResult;
  running: boolean;
  /** The form has changed since this answer was asked for. */
  isStale: boolean;
}

const TONES = { optimal: 'good', infeasible: 'info', gap: 'warning', unproven: 'warning' } as const;
const VARIABLES_SHOWN = 8;

export function AnswerCard({ answer, running, isStale }: AnswerCardProps): ReactElement {
  const { status, sense, value, bound, gap, minimizers, iterations, seconds, notes } = answer;
  const side = sense === 'minimize' ? 'Lower bound' : 'Upper bound';
  const optimizer = sense === 'minimize' ? 'Minimizer' : 'Maximizer';
  const pointName = status === 'optimal' ? optimizer : 'Best point';
  const columns: Column<string>[] = [
    { header: 'Variable', value: (name) => name },
    ...minimizers.map((point, k) => ({
      header: minimizers.length > 1 ? `${pointName} ${k + 1}` : pointName,
      value: (name: string) => point[name],
      format: formatFigure,
    })),
  ];
  const actions = (
    <>
      {isStale && <Badge tone="warning">From before your last edit</Badge>}
      <Button
        variant="quiet"
        icon="download"
        disabled={running}
        onClick={() => download('answer.json', JSON.stringify(answer, null, 2))}
      >
        Export
      </Button>
    </>
  );
  return (
    <Card title="Answer" actions={actions}>
      <div data-testid="polynomial-status" aria-busy={running}>
        {!running && <Notice tone={TONES[status]}>{describeStatus(answer)}</Notice>}
      </div>
      {notes.map((note) => (
        <Notice key={note}>{note}</Notice>
      ))}
      {status !== 'infeasible' && (
        <Stats
          items={[
            { label: 'Value', value: formatFigure(value) },
            { label: status === 'unproven' ? 'Claimed bound' : side, value: formatFigure(bound) },
            { label: 'Gap', value: formatScientific(gap ?? NaN) },
            { label: 'Time', value: formatSeconds(seconds), note: formatCount(iterations.length, 'iteration') },
          ]}
        />
      )}
      {minimizers.length > 0 && (
        <DataTable
          caption={pointName}
          columns={columns}
          rows={Object.keys(minimizers[0])}
          sortable={false}
          pageSize={VARIABLES_SHOWN}
        />
      )}
    </Card>
  );
}
