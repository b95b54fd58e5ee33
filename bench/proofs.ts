import { announceRandom, drawnCases, drawSome, listedCases, PANELS } from './portfolio/cases.ts';
import {
  memoryTarget,
  printProofs,
  type Proof,
  proveAll,
  timeTarget,
  verifyTarget,
  warmUp,
} from './portfolio/prove.ts';
import { printTargets } from './report.ts';
import type { SuiteOptions } from './suite.ts';

const OTHER_PANELS = ['crypto_9_daily_prices.csv', 'edhec_13_monthly_returns.csv', PANELS[49]];
const UNCAPPED = { median: 0.3, worst: 5 };
const CAPPED = { median: 1, worst: 10 };
const FEW_HOLDINGS = { worst: 30 };
const OTHER_TIME_LIMIT = 60;

export async function run({ full }: SuiteOptions): Promise<void> {
  const random = announceRandom();
  const drawn = full ? 400 : 60;
  await warmUp();

  const listed = await listedCases(PANELS[20]);
  const uncapped = await proveAll(listed, { timeLimit: UNCAPPED.worst });
  const capped = await proveAll(await listedCases(PANELS[20], 'capped'), { timeLimit: CAPPED.worst });
  // Drawing reads the large panels, which would count toward the peak.
  const memory = memoryTarget('Peak memory at 20 assets', 200);
  const drawnUncapped = await proveAll(await drawnCases(random, drawn, 20), { timeLimit: UNCAPPED.worst });
  const drawnCapped = await proveAll(await drawnCases(random, drawn / 2, 20, { maxWeight: 0.25 }), {
    timeLimit: CAPPED.worst,
  });

  // The limit is idle where the free optimum holds five or fewer, so only the other cases are timed.
  const diversified = listed.filter((_, index) => uncapped[index].holdings > 5);
  const fewHoldings = await proveAll(
    drawSome(random, diversified, full ? Infinity : 6).map((entry) => ({
      ...entry,
      settings: { ...entry.settings, limits: { maxHoldings: 5 } },
      bestScore: null,
    })),
    { timeLimit: FEW_HOLDINGS.worst },
  );

  const groups: Record<string, Proof[]> = {
    '20 assets, listed': uncapped,
    '20 assets, drawn': drawnUncapped,
    '20 assets capped at 25%, listed': capped,
    '20 assets capped at 25%, drawn': drawnCapped,
    'At most 5 of 20 assets': fewHoldings,
  };
  for (const file of OTHER_PANELS) {
    for (const kind of ['uncapped', 'capped'] as const) {
      const cases = await listedCases(file, kind);
      groups[`${cases[0].history.assets.length} assets, ${kind}, listed`] = await proveAll(cases, {
        timeLimit: OTHER_TIME_LIMIT,
      });
    }
  }

  printProofs('Proofs to a gap of 1e-6', groups);
  printTargets([
    timeTarget('20 assets', [...uncapped, ...drawnUncapped], UNCAPPED),
    timeTarget('20 assets capped at 25%', [...capped, ...drawnCapped], CAPPED),
    timeTarget('At most 5 of 20 assets', fewHoldings, FEW_HOLDINGS),
    memory,
    verifyTarget(Object.values(groups).flat()),
  ]);
}
