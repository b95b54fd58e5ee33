import type { ReactElement } from 'react';
import { Button } from '../components/button.tsx';
import { Badge } from '../components/notice.tsx';
import { verdictText } from '../portfolio/verdict-text.ts';
import { stopSolving } from '../store/live-solve.ts';
import { useStore } from '../store/store.ts';

const FAILURE = { tone: 'error', headline: 'Not solved: see below' } as const;

/** The verdict in a few words, for views that work from the answer. */
export function SolveStatus(): ReactElement {
  const result = useStore((state) => state.answer?.result ?? null);
  const solving = useStore((state) => state.solving);
  const failed = useStore((state) => state.solveError !== null);
  const stale = useStore((state) => state.answer?.settings !== state.settings);
  const { tone, headline } = failed ? FAILURE : verdictText(result, solving, stale);
  return (
    <span className="row" role="status" aria-busy={solving} data-testid="solve-status">
      {solving && (
        <Button variant="quiet" className="appears-late" icon="stop" onClick={stopSolving}>
          Stop
        </Button>
      )}
      <Badge tone={tone}>{headline}</Badge>
    </span>
  );
}
