import { useState, type ReactElement } from 'react';
import { fewPeriodsWarning } from '../../data/moments/asset-moments.ts';
import type { Note } from '../../data/read/types.ts';
import { Button } from '../components/button.tsx';
import { Card } from '../components/card.tsx';
import { Notice } from '../components/notice.tsx';
import { LeaveOutButton } from './leave-out-button.tsx';
import type { OutcomeProps } from './summary-card.tsx';

const NOTES_AT_FIRST = 10;

export function NotesCard({ outcome }: Pick<OutcomeProps, 'outcome'>): ReactElement | null {
  const [showsAll, setShowsAll] = useState(false);
  const { history } = outcome;
  const fewPeriods = history && fewPeriodsWarning(history.returns[0].length, history.assets.length);
  const notes: Note[] = [
    ...outcome.notes.filter((note) => note.level === 'warning'),
    ...(fewPeriods ? [{ level: 'warning' as const, text: fewPeriods }] : []),
    ...outcome.notes.filter((note) => note.level === 'info'),
  ];
  if (notes.length === 0) return null;
  return (
    <Card title="Notes" className="import-notes">
      <div className="stack tight">
        {notes.slice(0, showsAll ? undefined : NOTES_AT_FIRST).map(({ level, text, leaveOut }, index) => (
          <Notice key={index} tone={level} actions={<LeaveOutButton assets={leaveOut} />}>
            {text}
          </Notice>
        ))}
        {!showsAll && notes.length > NOTES_AT_FIRST && (
          <div>
            <Button variant="quiet" onClick={() => setShowsAll(true)}>
              Show all {notes.length} notes
            </Button>
          </div>
        )}
      </div>
    </Card>
  );
}
