import { useState, type ReactElement } from 'react';
import type { FailedReading, Question } from '../../data/read/types.ts';
import { Button } from '../components/button.tsx';
import { Card } from '../components/card.tsx';
import { Checkbox } from '../components/choice.tsx';
import { Notice } from '../components/notice.tsx';
import { useStore } from '../store/store.ts';
import { changeFileOption, changeOptions, showDataset, useImport } from './importer.ts';
import { LeaveOutButton } from './leave-out-button.tsx';

/** A question to answer, or what is wrong. Either way, the earlier data stay in use. */
export function FaultNotice({ fault }: { fault: FailedReading }): ReactElement {
  const dataset = useStore((state) => state.dataset);
  const giveUp = <Button onClick={() => showDataset(dataset)}>Keep the earlier data</Button>;
  if (fault.question) return <QuestionCard question={fault.question} giveUp={giveUp} />;
  return (
    <div className="import-fault">
      <Notice
        tone="error"
        actions={
          <>
            <LeaveOutButton assets={fault.leaveOut} />
            {giveUp}
          </>
        }
      >
        <p>{fault.error}</p>
        <p className="muted small">Still in use: {dataset.name}.</p>
      </Notice>
    </div>
  );
}

function QuestionCard({ question, giveUp }: { question: Question; giveUp: ReactElement }): ReactElement {
  const hasOthers = useImport(
    ({ source, outcome }) => Math.max(source?.files.length ?? 0, outcome?.files.length ?? 0) > 1,
  );
  const [forAll, setForAll] = useState(false);
  const answer = (value: string): void =>
    forAll && question.option !== 'table'
      ? changeOptions({ [question.option]: value })
      : changeFileOption(question.file, question.option, value);
  return (
    <Card className="import-question" title={`One question about ${question.file}`} actions={giveUp}>
      <div className="stack tight">
        <p role="alert">{question.text}</p>
        <div className="row">
          {question.choices.map(({ value, label }) => (
            <Button key={value} variant="primary" onClick={() => answer(value)}>
              {label}
            </Button>
          ))}
          {hasOthers && <Checkbox label="The same for every file" checked={forAll} onChange={setForAll} />}
        </div>
      </div>
    </Card>
  );
}
