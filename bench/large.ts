import { announceRandom, drawnCases, drawSome, listedCases, PANELS } from './portfolio/cases.ts';
import { memoryTarget, printProofs, proveAll, timeTarget, verifyTarget, warmUp } from './portfolio/prove.ts';
import { printTargets } from './report.ts';
import type { SuiteOptions } from './suite.ts';

const TIME_LIMIT = 60;
/** Without --full, no case starts after this many seconds of its group. */
const BUDGET = { listed: 60, drawn: 15 };

export async function run({ full }: SuiteOptions): Promise<void> {
  const random = announceRandom();
  const limits = { timeLimit: TIME_LIMIT };
  await warmUp();

  const groups: Parameters<typeof printProofs>[1] = {};
  const targets = [];
  for (const size of [64, 100] as const) {
    const listed = drawSome(random, await listedCases(PANELS[size]), Infinity);
    const proofs = await proveAll(listed, limits, full ? Infinity : BUDGET.listed);
    groups[`${size} assets, listed`] = proofs;
    groups[`${size} assets, drawn`] = await proveAll(
      await drawnCases(random, 10, size),
      limits,
      full ? Infinity : BUDGET.drawn,
    );
    targets.push(timeTarget(`${size} assets, listed`, proofs, { worst: TIME_LIMIT, expected: listed.length }));
  }

  printProofs('Proofs to a gap of 1e-6', groups);
  printTargets([...targets, memoryTarget('Peak memory', 1024), verifyTarget(Object.values(groups).flat())]);
}
