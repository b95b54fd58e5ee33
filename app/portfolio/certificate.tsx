import type { ReactElement } from 'react';
import type { verify } from '../../solver-worker/jobs/certificate.ts';
import { Button, FileButton } from '../components/button.tsx';
import { download } from '../components/download.ts';
import { formatNumber } from '../components/format.ts';
import { GLOSSARY } from '../components/glossary.ts';
import { Menu } from '../components/menu.tsx';
import { Notice } from '../components/notice.tsx';
import { Progress } from '../components/progress.tsx';
import { reportFailure } from '../project/open-files.ts';
import { useStore } from '../store/store.ts';
import { runJob, runLiveJob } from '../workers/run-job.ts';
import { useTask, type Task } from '../workers/use-task.ts';
import { formatGap } from './verdict-text.ts';

interface Outcome {
  /** What was checked, and against which data. */
  subject: string;
  verification: Awaited<ReturnType<typeof verify>>;
}

interface Props {
  check: Task<Outcome, never>;
}

export function useCertificateCheck(): Props['check'] {
  return useTask<Outcome>();
}

export function CertificateMenu({ check }: Props): ReactElement {
  const current = useStore(({ answer, settings, solveError }) => answer?.settings === settings && !solveError);

  function checkFile(file: File | Promise<File>): void {
    const { name, history } = useStore.getState().dataset;
    check.start(async (signal) => ({
      subject: `${(await file).name}, checked against ${name}`,
      verification: await runJob('certificate', 'verify', { file: await file, history }, { signal }),
    }));
  }

  return (
    <Menu label="Certificate" variant="quiet" icon="good">
      <Button variant="quiet" icon="check" disabled={!current} onClick={() => checkFile(currentCertificate())}>
        Check this proof
      </Button>
      <Button
        variant="quiet"
        icon="download"
        disabled={!current}
        onClick={() => void reportFailure(currentCertificate().then((file) => download(file.name, file)))}
      >
        Save certificate
      </Button>
      <FileButton variant="quiet" accept=".json" onFiles={([file]) => checkFile(file)}>
        Check a saved certificate
      </FileButton>
      <p className="muted">{GLOSSARY.certificate}</p>
    </Menu>
  );
}

export function CheckOutcome({ check: { running, error, result, cancel } }: Props): ReactElement | null {
  if (running) return <Progress label="Checking the certificate" onCancel={cancel} />;
  if (error) return <Notice tone="error">{error}</Notice>;
  if (!result) return null;
  const { subject, verification } = result;
  if (!verification.valid) {
    return (
      <Notice tone="error">
        <strong>Rejected:</strong> {subject}. {verification.reason}
      </Notice>
    );
  }
  return (
    <Notice tone="good">
      <strong>Valid:</strong> {subject}. {describeClaim(verification)}
    </Notice>
  );
}

function describeClaim({ status, score, bound, gap }: Extract<Outcome['verification'], { valid: true }>): string {
  if (status === 'infeasible') return 'No portfolio meets its limits.';
  if (score === null || bound === null || gap === null) return 'It holds no portfolio.';
  const claim = status === 'optimal' ? 'the best' : `within ${formatGap(gap)} of the best`;
  return `Its portfolio scores ${formatNumber(score, 8)} and none can score above ${formatNumber(bound, 8)}, so it is ${claim}.`;
}

async function currentCertificate(): Promise<File> {
  const reading = useStore.getState().dataset.source?.options;
  return new File([await runLiveJob('portfolio', 'certificate', { reading })], 'certificate.json');
}
