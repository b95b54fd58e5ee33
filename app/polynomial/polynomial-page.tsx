import { type ReactElement, useCallback, useEffect, useState } from 'react';
import type { PolynomialResult } from '../../solver-worker/polynomial/result.ts';
import { Card, View } from '../components/card.tsx';
import { EmptyState, Notice } from '../components/notice.tsx';
import { Progress } from '../components/progress.tsx';
import { runJob } from '../workers/run-job.ts';
import { useTask } from '../workers/use-task.ts';
import { AnswerCard } from './answer-card.tsx';
import { BoundsCard } from './bounds-card.tsx';
import { type Draft, loadDraft, optionsOf, saveDraft, withoutLeftovers } from './draft.ts';
import { ProblemCard } from './problem-card.tsx';
import { StepsCard } from './steps-card.tsx';
import './polynomial.css';

export default function PolynomialPage(): ReactElement {
  const [draft, setDraft] = useState(loadDraft);
  const [solved, setSolved] = useState(draft);
  const [isSaved, setIsSaved] = useState(true);
  // The finished answer is reported as progress too, so what is shown is always from the latest run.
  const { running, progress: answer, error, start, cancel } = useTask<void, PolynomialResult>();

  const launch = useCallback(
    (form: Draft): void =>
      start(async (signal, report) => {
        const input = { text: form.text, options: optionsOf(form) };
        report(await runJob('polynomial', 'solve', input, { signal, onProgress: report }));
      }),
    [start],
  );
  useEffect(() => launch(solved), [launch, solved]);

  const change = (changes: Partial<Draft>, solveNow: boolean): void => {
    const next = solveNow ? withoutLeftovers({ ...draft, ...changes }, solved) : { ...draft, ...changes };
    setDraft(next);
    setIsSaved(saveDraft(next));
    if (solveNow) setSolved(next);
  };

  return (
    <View
      title="Polynomial problems"
      description="Find the global optimum of a polynomial under polynomial constraints, with a bound that proves it."
    >
      <div className="polynomial-columns">
        <ProblemCard draft={draft} error={solved.text === draft.text ? error : null} onChange={change} />
        <div className="stack">
          {!isSaved && (
            <Notice tone="warning">This browser would not store the problem. Save a copy before you leave.</Notice>
          )}
          {running && (
            <Progress label={answer ? `Solving: iteration ${answer.iterations.length}` : 'Solving'} onCancel={cancel} />
          )}
          {answer && <AnswerCard answer={answer} running={running} isStale={solved !== draft} />}
          {answer && answer.iterations.some(({ bound, value }) => (bound ?? value) !== null) && (
            <BoundsCard answer={answer} />
          )}
          {!answer && !running && (
            <Card title="Answer">
              <EmptyState title="No answer yet">
                {error ? 'Mend the problem, and press Solve.' : 'Press Solve.'}
              </EmptyState>
            </Card>
          )}
        </div>
      </div>
      {answer && answer.iterations.length > 0 && <StepsCard answer={answer} />}
    </View>
  );
}
