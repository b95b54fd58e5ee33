import { lazy, memo, Suspense, type ReactElement } from 'react';
import type { Iteration, PortfolioResult } from '../../solver-worker/portfolio/types.ts';
import { ChartCard } from '../components/chart-card.tsx';
import { DataTable, type Column } from '../components/data-table.tsx';
import { formatNumber, formatScientific, formatSeconds } from '../components/format.ts';
import { GLOSSARY } from '../components/glossary.ts';
import { Term } from '../components/term.tsx';
import { useSettled } from '../components/use-settled.ts';
import { useStore } from '../store/store.ts';
import type { Answer } from '../store/types.ts';
import { CertificateMenu } from './certificate-menu.tsx';
import { proofSteps, type ProofStep } from './proof-steps.ts';

const BoundsChart = lazy(() => import('./proof-charts.tsx').then((charts) => ({ default: charts.BoundsChart })));
const GapChart = lazy(() => import('./proof-charts.tsx').then((charts) => ({ default: charts.GapChart })));

/** Different, so that the two charts are never drawn in one task. */
const REDRAW_MS = { bounds: 200, gap: 230 };

const STAGES: Record<Iteration['stage'], string> = {
  descent: 'Descent',
  tangent: 'Tangent bound',
  quadratic: 'Quadratic test',
  subproblem: 'Subproblem',
  master: 'Master',
  split: 'Split',
};

const formatScore = (score: number): string => formatNumber(score, 8);

const COLUMNS: Column<ProofStep>[] = [
  { header: 'Iteration', value: ({ number }) => number },
  { header: 'Stage', value: ({ stage }) => STAGES[stage] },
  { header: 'Time', value: ({ seconds }) => seconds, format: formatSeconds },
  { header: 'Score', value: ({ score }) => score, format: formatScore },
  { header: 'Bound', value: ({ bound }) => bound, format: formatScore },
  { header: 'Gap', value: ({ gap }) => gap, format: formatScientific },
  { header: 'Contenders', value: ({ contenders }) => contenders },
  { header: 'Regions', value: ({ regions }) => regions },
];

export function ProofCard({ answer: { result } }: { answer: Answer }): ReactElement {
  const settings = useStore((state) => state.settings);
  const forBounds = useSettled(result, settings, REDRAW_MS.bounds);
  const forGap = useSettled(result, settings, REDRAW_MS.gap);
  return (
    <ChartCard
      title="The proof"
      description={
        <>
          The best <Term means={GLOSSARY.score}>score</Term> found, and a <Term means={GLOSSARY.bound}>bound</Term> that
          no portfolio can beat. When the <Term means={GLOSSARY.gap}>gap</Term> closes, it is proven.
        </>
      }
      actions={<CertificateMenu />}
      table={<IterationTable result={forBounds} />}
    >
      <div className="columns proof-charts" aria-busy={forGap !== result}>
        <Suspense>
          <BoundsChart result={forBounds} />
        </Suspense>
        <Suspense>
          <GapChart result={forGap} />
        </Suspense>
      </div>
    </ChartCard>
  );
}

const IterationTable = memo(({ result }: { result: PortfolioResult }) => (
  <DataTable caption="Iterations" columns={COLUMNS} rows={proofSteps(result)} />
));
