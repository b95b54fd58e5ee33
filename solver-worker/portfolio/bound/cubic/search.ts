import type { Expansion } from '../expansion.ts';
import type { GradientSplit } from '../slacks.ts';
import type { BoundStep, ProvenBound } from '../types.ts';
import { cubicBound } from './certificate.ts';
import { diagnose, splitAssetBy } from './diagnosis.ts';
import { chooseFrame, type Frame } from './frame.ts';
import { firstLayout, type Layout, promote, raiseLevel } from './layout.ts';
import { interiorPointMaster, masterWork } from './master-sdp.ts';
import { closedFormMaster, type MasterSolution, plainMaster } from './master.ts';
import { Subproblem } from './subproblem.ts';

/** The work between two reports, in products: a few milliseconds. */
const WORK_PER_REPORT = 2e7;
const STEPS_PER_ROUND = 12;
/** A scan that raises the shortfall by less than this factor found little, so the next one waits that much longer. */
const QUIET_SCAN = 3;
/** The search has stalled if so many steps, doubled at each level, leave more than this share of the shortfall. */
const STALL_STEPS = 20;
const STALL_SHARE = 0.7;
/** The most work that a stalled search spends on its master. */
const MAX_MASTER_WORK = 2e10;
/** In doubles: 800 MB. */
const MAX_FOOTPRINT = 1e8;
/** The cut's closed form costs the fourth power of the number of contenders. */
const MAX_CONTENDERS = 128;

/** The partitioning procedure on one region. It starts from the bound `known`, and ends if it reaches the target. */
export function* searchCubic(
  expansion: Expansion,
  split: GradientSplit,
  known: ProvenBound,
): Generator<BoundStep, void> {
  const frame = chooseFrame(expansion, split);
  const layout = firstLayout(frame);
  const report: BoundStep = {
    ...known,
    stage: 'subproblem',
    contenders: frame.contenderCount,
    suggestions: [],
    splitAsset: null,
  };
  if (frame.contenderCount > MAX_CONTENDERS || Subproblem.footprint(frame, layout) > MAX_FOOTPRINT) {
    const sizes = frame.units.map((unit) => 1 / unit);
    for (;;) yield { ...report, splitAsset: splitAssetBy(frame, sizes) };
  }
  const search = new CubicSearch(frame, layout, report);
  try {
    yield* search.run();
  } finally {
    search.release();
  }
}

class CubicSearch {
  private readonly frame: Frame;
  private layout: Layout;
  private subproblem: Subproblem;
  private report: BoundStep;
  /** The share of the shortfall that each step since the last refinement left. */
  private progress: number[] = [];
  private masterMinimizers: Float64Array[] = [];
  private unreportedWork = 0;
  private workSinceMaster = 0;
  private workUntilScan = 0;
  private wasScanQuiet = false;

  constructor(frame: Frame, layout: Layout, report: BoundStep) {
    this.frame = frame;
    this.layout = layout;
    this.subproblem = new Subproblem(frame, layout, null);
    this.report = report;
  }

  *run(): Generator<BoundStep, void> {
    yield* this.certify(null);
    while (this.report.bound < this.frame.expansion.task.target) {
      const master = (yield* this.improveMultipliers()) ?? this.solveMaster();
      const isScanDue = this.closes(master) || this.workUntilScan <= 0 || (this.isStalled && !this.wasScanQuiet);
      if (isScanDue) yield* this.certify(master);
      if (this.report.bound < this.frame.expansion.task.target) this.refine();
    }
  }

  release(): void {
    this.subproblem.release();
  }

  /** A round of steps on the subproblem. It ends early, with the master's solution, once the watched entries close. */
  private *improveMultipliers(): Generator<BoundStep, MasterSolution | null> {
    const { frame, subproblem, progress } = this;
    for (let step = 0; step < STEPS_PER_ROUND && !this.isStalled; step++) {
      const before = subproblem.shortfall;
      progress.push(subproblem.step() ? subproblem.shortfall / before : 1);
      if (this.holdsWithX) {
        const plain = plainMaster(frame, subproblem.cut);
        const master =
          this.closes(plain) || !frame.tight ? plain : closedFormMaster(frame, subproblem.cut, subproblem.margin);
        if (this.closes(master)) {
          subproblem.review();
          if (this.holdsWithX) return master;
        }
      }
      yield* this.account(subproblem.stepWork);
    }
    subproblem.review();
    return null;
  }

  /** Worth its cost only when the cut is the one obstacle, and the subproblem has had as much work or has stalled. */
  private solveMaster(): MasterSolution | null {
    const affordable = this.isStalled ? Math.min(MAX_MASTER_WORK, 4 * this.workSinceMaster) : this.workSinceMaster;
    if (!this.holdsWithX || masterWork(this.frame) > affordable) return null;
    this.workSinceMaster = 0;
    const { solution, minimizer } = interiorPointMaster(this.frame, this.subproblem.cut);
    this.masterMinimizers = [minimizer];
    return solution;
  }

  /** Scans the whole remainder, which turns the multipliers into a bound. */
  private *certify(master: MasterSolution | null): Generator<BoundStep, void> {
    const { frame, subproblem } = this;
    const shortfallBefore = subproblem.shortfall;
    const scan = subproblem.scan();
    let work = 0;
    let slice = scan.next();
    for (; !slice.done; slice = scan.next()) {
      work += slice.value;
      yield* this.account(slice.value);
    }
    this.wasScanQuiet = subproblem.shortfall <= QUIET_SCAN * shortfallBefore;
    this.workUntilScan = this.wasScanQuiet ? QUIET_SCAN * work : work;
    if (!this.wasScanQuiet) this.progress = [];
    const found = cubicBound(
      frame,
      subproblem.multipliers(),
      slice.value,
      master ?? plainMaster(frame, subproblem.cut),
    );
    if (found.bound > this.report.bound) this.report = { ...this.report, ...found };
    this.unreportedWork = 0;
    yield { ...this.report, stage: master && master.factors.length > 0 ? 'master' : 'subproblem' };
  }

  /** Gives more assets multipliers; after a stall, raises the ranks; and when that too fails, asks for a split. */
  private refine(): void {
    const { frame, layout, isStalled } = this;
    const { blame, suggestions } = diagnose(frame, this.subproblem);
    const promoted = promote(frame, layout, blame);
    const next = isStalled ? raiseLevel(frame, promoted) : promoted;
    const fits = next !== layout && Subproblem.footprint(frame, next) <= MAX_FOOTPRINT;
    this.report = {
      ...this.report,
      suggestions: [...this.masterMinimizers, ...suggestions],
      splitAsset: isStalled && !fits ? splitAssetBy(frame, blame) : this.report.splitAsset,
    };
    if (isStalled || fits) this.progress = [];
    if (!fits) return;
    const previous = this.subproblem;
    this.layout = next;
    this.subproblem = new Subproblem(frame, next, previous);
    previous.release();
  }

  private *account(work: number): Generator<BoundStep, void> {
    this.workSinceMaster += work;
    this.workUntilScan -= work;
    this.unreportedWork += work;
    if (this.unreportedWork < WORK_PER_REPORT) return;
    this.unreportedWork = 0;
    yield this.report;
  }

  private get holdsWithX(): boolean {
    return this.subproblem.leastWatched >= -this.frame.slack;
  }

  private get isStalled(): boolean {
    const { progress } = this;
    const steps = STALL_STEPS * 2 ** this.layout.level;
    return progress.length >= steps && !(progress.slice(-steps).reduce((left, share) => left * share) < STALL_SHARE);
  }

  private closes(master: MasterSolution | null): boolean {
    return master !== null && master.least >= -this.frame.slack;
  }
}
