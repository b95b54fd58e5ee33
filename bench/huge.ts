import { announceRandom, drawSome, listedCases, PANELS } from './portfolio/cases.ts';
import { memoryTarget, proveAll, timeTarget, verifyTarget, warmUp } from './portfolio/prove.ts';
import { formatSeconds, printTable, printTargets } from './report.ts';
import type { SuiteOptions } from './suite.ts';

const LIMITS = { timeLimit: 120, tolerance: 1e-4 };
const SECONDS_TO_BEST = 2;
/** Without --full, no case starts after this many seconds. */
const BUDGET = 120;

export async function run({ full }: SuiteOptions): Promise<void> {
  const cases = drawSome(announceRandom(), await listedCases(PANELS[471]), Infinity);
  await warmUp();
  const proofs = await proveAll(cases, LIMITS, full ? Infinity : BUDGET);

  printTable(
    'Proofs to a gap of 1e-4',
    ['Case', 'Held', 'Best known score', 'Solve', 'Gap', 'Check'],
    proofs.map((proof, index) => [
      cases[index].name,
      proof.holdings,
      formatSeconds(proof.secondsToBest),
      formatSeconds(proof.seconds),
      proof.gap.toExponential(1),
      formatSeconds(proof.verifySeconds),
    ]),
  );
  const slowest = Math.max(...proofs.map(({ secondsToBest }) => secondsToBest));
  printTargets([
    {
      work: 'Best known score',
      target: formatSeconds(SECONDS_TO_BEST),
      figure: `worst ${formatSeconds(slowest)}`,
      met: slowest <= SECONDS_TO_BEST,
    },
    timeTarget('471 assets by 1,440 days', proofs, { worst: LIMITS.timeLimit, expected: cases.length }),
    memoryTarget('Peak memory', 2048),
    verifyTarget(proofs),
  ]);
}
