/** Our SDP solver against CSDP, on SDPLIB and on larger seeded instances of the same kinds. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Matrix } from 'ml-matrix';
import { seededRandom } from '../data/random.ts';
import type { SdpProblem } from '../solver-worker/sdp/problem.ts';
import { type SdpaAnswer, sdpaAnswer, sdpaSettings } from '../solver-worker/sdp/sdpa-answer.ts';
import { readSdpa } from '../solver-worker/sdp/sdpa.ts';
import { solveSdp } from '../solver-worker/sdp/solve.ts';
import { bisection, lyapunov, maxCut, randomGraph, theta, writeSdpa } from '../testing/sdp-families.ts';
import { readSharedJson, sharedPath } from '../testing/shared-data.ts';
import { geometricMean, peakMemoryBytes } from './measure.ts';
import { hasCsdp, PEER_ENVIRONMENT } from './peers.ts';
import {
  formatBytes,
  formatRatio,
  formatSeconds,
  printNote,
  printProgress,
  printTable,
  printTargets,
} from './report.ts';
import type { SuiteOptions } from './suite.ts';

/** The command line's default. Both solvers then aim at 1e-8. */
const TOLERANCE = 1e-6;
const TARGET_RATIO = 1.5;
const MAX_RUNS = 15;
const SECONDS_PER_CASE = 1.5;

interface Peer {
  seconds: number;
  objective: number;
}

interface Row {
  name: string;
  answer: SdpaAnswer;
  seconds: number;
  peer?: Peer;
}

export function run({ full }: SuiteOptions): void {
  const folder = mkdtempSync(join(tmpdir(), 'comoment-'));
  try {
    const startUp = hasCsdp() ? fastest(() => spawnSync('csdp', { env: PEER_ENVIRONMENT })).seconds : undefined;
    const published = Object.keys(readSharedJson<object>('sdplib/optima.json')).map((name) =>
      measure(name, sharedPath(`sdplib/${name}.dat-s`), startUp),
    );
    const generated = Object.entries(generatedCases(full)).map(([name, problem]) => {
      const path = join(folder, 'case.dat-s');
      writeFileSync(path, writeSdpa(problem));
      return measure(name, path, startUp);
    });
    const ratio = report('SDPLIB', published);
    report('Larger, generated', generated);
    printNote(
      `Each time is the best of up to ${MAX_RUNS} runs on one thread, and includes reading the file. ` +
        `CSDP's leaves out the start of its process, and ours the start of Node. Peak memory: ${formatBytes(peakMemoryBytes())}.`,
    );
    printTargets([
      {
        work: "SDPLIB, our time over CSDP's, geometric mean",
        target: formatRatio(TARGET_RATIO),
        figure: ratio === undefined ? '' : formatRatio(ratio),
        met: ratio === undefined ? null : ratio <= TARGET_RATIO,
      },
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function generatedCases(full: boolean): Record<string, SdpProblem> {
  const random = seededRandom(1);
  const cases: Record<string, SdpProblem> = {};
  for (const order of full ? [250, 500, 1000] : [250, 500]) {
    cases[`max-cut ${order}`] = maxCut(order, randomGraph(order, 6 / order, random));
    cases[`bisection ${order}`] = bisection(order, randomGraph(order, 6 / order, random));
  }
  for (const order of full ? [150, 200, 250] : [150])
    cases[`theta ${order}`] = theta(order, randomGraph(order, 0.1, random));
  for (const order of full ? [30, 50] : [30]) {
    const stable = Matrix.rand(order, order, { random: random.normal }).sub(
      Matrix.eye(order).mul(1.5 * Math.sqrt(order)),
    );
    cases[`Lyapunov ${order}`] = lyapunov(stable);
  }
  return cases;
}

/** `startUp` is the time of a CSDP process that does nothing, and undefined where CSDP is missing. */
function measure(name: string, path: string, startUp: number | undefined): Row {
  printProgress(name);
  const ours = fastest(() => solveSdp(readSdpa(readFileSync(path, 'utf8')), sdpaSettings(TOLERANCE)));
  const row: Row = { name, answer: sdpaAnswer(ours.value, TOLERANCE), seconds: ours.seconds };
  if (startUp === undefined) return row;
  const { value, seconds } = fastest(() => spawnSync('csdp', [path], { env: PEER_ENVIRONMENT, encoding: 'utf8' }));
  const objective = Number(/Dual objective value: (\S+)/.exec(value.stdout)?.[1]);
  // Where noise hides the difference, CSDP is credited with a time that no solve could beat.
  return { ...row, peer: { seconds: Math.max(seconds - startUp, 0.02 * startUp), objective } };
}

function fastest<Value>(work: () => Value): { value: Value; seconds: number } {
  const deadline = performance.now() + 1000 * SECONDS_PER_CASE;
  for (let runs = 1, seconds = Infinity; ; runs++) {
    const start = performance.now();
    const value = work();
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
    if (runs === MAX_RUNS || performance.now() > deadline) return { value, seconds };
  }
}

/** Prints a table, and returns the geometric mean of our time over CSDP's. */
function report(title: string, rows: readonly Row[]): number | undefined {
  const ratios = rows.flatMap(({ seconds, peer }) => (peer ? [seconds / peer.seconds] : []));
  const mean = ratios.length > 0 ? geometricMean(ratios) : undefined;
  const cells = rows.map(({ name, answer, seconds, peer }) => [
    name,
    answer.status,
    answer.objective?.toPrecision(8) ?? '',
    peer && !Number.isNaN(peer.objective) ? peer.objective.toPrecision(8) : '',
    answer.iterations,
    formatSeconds(seconds),
    peer ? formatSeconds(peer.seconds) : '',
    peer ? formatRatio(seconds / peer.seconds) : '',
  ]);
  if (mean !== undefined) cells.push(['Geometric mean', '', '', '', '', '', '', formatRatio(mean)]);
  printTable(title, ['Case', 'Status', 'Objective', "CSDP's", 'Iterations', 'Time', "CSDP's", 'Ratio'], cells);
  return mean;
}
