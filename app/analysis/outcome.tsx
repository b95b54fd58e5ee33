import type { ReactElement, ReactNode } from 'react';
import type { Rows } from '../../data/export/table.ts';
import { Button } from '../components/button.tsx';
import { download } from '../components/download.ts';
import { Notice } from '../components/notice.tsx';
import { Progress } from '../components/progress.tsx';
import { reportFailure } from '../project/open-files.ts';
import type { Analysis } from './use-analysis.ts';
import './analysis.css';

interface OutcomeProps<Result> {
  analysis: Analysis<Result>;
  /** What is being done: "Solving the grid". */
  label: string;
  /** How far it has come. */
  count?: (partial: Result) => { done: number; total: number };
  children: (value: Result) => ReactNode;
}

/** An analysis's progress, failure or stop, and then whatever it has to show. */
export function Outcome<Result>({ analysis, label, count, children }: OutcomeProps<Result>): ReactElement {
  const { value, stale, complete, running, error } = analysis;
  const counts = value !== null && !stale ? count?.(value) : undefined;
  const soFar = counts ? `${counts.done} of ${counts.total}` : null;
  const again = (
    <Button variant="quiet" className="no-print" onClick={analysis.restart}>
      Run again
    </Button>
  );
  return (
    <div className="stack outcome" data-testid="outcome" data-complete={complete}>
      {!running && !complete && (
        <Notice tone={error ? 'error' : 'warning'} actions={again}>
          {error ?? (soFar ? `Stopped at ${soFar}. The figures cover only that part.` : 'Stopped before the end.')}
        </Notice>
      )}
      {value !== null && (
        <div className="stack" inert={stale}>
          {children(value)}
        </div>
      )}
      {/* Last, and held in view by the style sheet, so that nothing shifts when it comes and goes. */}
      {running && !complete && (
        <Progress
          label={soFar ? `${label}: ${soFar}` : label}
          fraction={counts && counts.done / counts.total}
          onCancel={analysis.cancel}
        />
      )}
    </div>
  );
}

export function Cautions({ notes }: { notes: readonly string[] }): ReactNode {
  return notes.length > 0 && <Notice tone="warning">{notes.join('\n')}</Notice>;
}

export function ExportButton({ label, file, rows }: { label: string; file: string; rows: () => Rows }): ReactElement {
  const save = async (): Promise<void> => {
    const { toCsv } = await import('../../data/export/table.ts');
    download(file, toCsv(rows()));
  };
  return (
    <Button icon="download" onClick={() => void reportFailure(save())}>
      {label}
    </Button>
  );
}
