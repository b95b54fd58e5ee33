import { execFileSync } from 'node:child_process';
import { buildProblem } from '../data/problem/problem.ts';
import { findPortfolio, PortfolioSearch } from '../solver-worker/portfolio/solve.ts';
import { DEFAULT_TOLERANCE } from '../solver-worker/portfolio/types.ts';
import { median } from './measure.ts';
import { findScipy, PEER_ENVIRONMENT } from './peers.ts';
import { announceRandom, type Case, drawnCases, drawSome, listedCases, PANELS } from './portfolio/cases.ts';
import { countProven, proveAll, warmUp } from './portfolio/prove.ts';
import { formatRatio, formatSeconds, printProgress, printTable, printTargets, type Target } from './report.ts';
import type { SuiteOptions } from './suite.ts';

type Size = keyof typeof PANELS;
type Draw = (size: Size, count: number) => Promise<Case[]>;

interface Attempt {
  seconds: number;
  /** In units of the problem's scale. */
  score: number;
}

const STARTS = 100;
/** How many cases at each size. --full takes four times as many. */
const PROOF_CASES = { 20: 20, 49: 12, 64: 12, 100: 8 };
const FIRST_CASES = { 49: 28, 64: 28, 100: 28, 471: 4 };
const TIME_LIMIT = 60;

export async function run({ full }: SuiteOptions): Promise<void> {
  const python = findScipy();
  if (!python) return;
  const random = announceRandom();
  const draw: Draw = async (size, count) => {
    const half = full ? 2 * count : count / 2;
    return [...drawSome(random, await listedCases(PANELS[size]), half), ...(await drawnCases(random, half, size))];
  };
  await warmUp();
  printTargets([...(await compareProofs(python, draw)), ...(await compareFirstPortfolios(python, draw))]);
}

async function compareProofs(python: string, draw: Draw): Promise<Target[]> {
  const rows = [];
  const targets: Target[] = [];
  for (const [size, count] of Object.entries(PROOF_CASES)) {
    const cases = await draw(Number(size) as Size, count);
    const proofs = await proveAll(cases, { timeLimit: TIME_LIMIT });
    const peer = runSlsqp(python, cases, STARTS);
    // A case that we leave unproven counts as lost.
    const speedup = median(proofs.map(({ proven, seconds }, index) => (proven ? peer[index].seconds / seconds : 0)));
    rows.push([size, countProven(proofs), medianSeconds(proofs), medianSeconds(peer), formatRatio(speedup)]);
    targets.push({
      work: `Proof at ${size} assets`,
      target: `faster than ${STARTS} SLSQP starts`,
      figure: `median ${formatRatio(speedup)} as fast`,
      met: speedup > 1,
    });
  }
  printTable(
    `A proof against ${STARTS} SLSQP starts (medians)`,
    ['Assets', 'Proven', 'Comoment', 'SLSQP', 'Speed-up'],
    rows,
  );
  return targets;
}

async function compareFirstPortfolios(python: string, draw: Draw): Promise<Target[]> {
  const rows = [];
  const targets: Target[] = [];
  for (const [size, count] of Object.entries(FIRST_CASES)) {
    const cases = await draw(Number(size) as Size, count);
    const ours = cases.map(firstPortfolio);
    const descents = cases.map(descentAlone);
    const peer = runSlsqp(python, cases, 1);
    const speedups = ours.map(({ seconds }, index) => peer[index].seconds / seconds);
    const leads = ours.map(({ score }, index) => score - peer[index].score);
    const better = leads.filter((lead) => lead > DEFAULT_TOLERANCE).length;
    const worse = leads.filter((lead) => lead < -DEFAULT_TOLERANCE).length;
    rows.push([
      size,
      cases.length,
      medianSeconds(ours),
      medianSeconds(descents),
      medianSeconds(peer),
      formatRatio(median(speedups)),
      better,
      worse,
    ]);
    targets.push({
      work: `First portfolio at ${size} assets`,
      target: 'faster than one SLSQP run, and never worse',
      figure: `median ${formatRatio(median(speedups))} as fast, least ${formatRatio(Math.min(...speedups))}; worse in ${worse} of ${cases.length}`,
      met: median(speedups) > 1 && worse === 0,
    });
  }
  const header = [
    'Assets',
    'Cases',
    'Comoment',
    'Without its first bound',
    'SLSQP',
    'Speed-up',
    'Better score',
    'Worse score',
  ];
  printTable('The first portfolio against one SLSQP run (medians)', header, rows);
  return targets;
}

/** What the page shows first: the result of the search's first step. */
function firstPortfolio({ history, settings }: Case): Attempt {
  const start = performance.now();
  const search = new PortfolioSearch(buildProblem(history, settings), {});
  search.step();
  const { score, scale } = search.result();
  const seconds = (performance.now() - start) / 1000;
  search.dispose();
  return { seconds, score: (score ?? -Infinity) / scale };
}

function descentAlone({ history, settings }: Case): { seconds: number } {
  const start = performance.now();
  findPortfolio(buildProblem(history, settings));
  return { seconds: (performance.now() - start) / 1000 };
}

function runSlsqp(python: string, cases: readonly Case[], starts: number): Attempt[] {
  printProgress(`SLSQP: ${cases.length} cases of ${cases[0].history.assets.length} assets, starts: ${starts}`);
  const problems = cases.map(({ history, settings }) => {
    const { coefficients, scale } = buildProblem(history, settings);
    return {
      returns: history.returns.map((series) => [...series]),
      coefficients: coefficients.map((value) => value / scale),
      starts,
    };
  });
  const options = { input: JSON.stringify(problems), encoding: 'utf8', env: PEER_ENVIRONMENT } as const;
  return JSON.parse(execFileSync(python, ['bench/portfolio/slsqp.py'], options)) as Attempt[];
}

function medianSeconds(attempts: readonly { seconds: number }[]): string {
  return formatSeconds(median(attempts.map(({ seconds }) => seconds)));
}
