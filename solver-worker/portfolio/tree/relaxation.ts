import type { Mandate } from '../../../data/limits/mandate.ts';
import type { Lagrangian, LimitTerm, Term } from '../../verify/certificate.ts';
import { dot } from '../bound/vectors.ts';
import { cheapestVertex, type Box } from '../local/box.ts';
import type { LocalSolution } from '../local/descent.ts';
import { diagonalLevel } from '../local/merit.ts';
import type { Curve, Measure, Program, ScaledMeasure } from '../program.ts';
import type { Polytope } from '../quartic.ts';
import { Ball } from './ball.ts';

/** A quartic that lies below the objective on a region's feasible portfolios, and a polytope that holds them. */
export interface Relaxation {
  /** How the checker rebuilds both. */
  lagrangian: Lagrangian;
  /** Minimizes the quartic, with one limit for each of the polytope's rows, and then one for the ball. */
  program: Program & { objective: Measure & { curve: Curve } };
  polytope: Polytope;
  ball: Ball | null;
  /** The most that rounding the quartic's coefficients can add to its value. */
  allowance: number;
}

/** Rounding errors in one coefficient, beyond one for each term. This is twice what the checker allows. */
const BASE_ROUNDINGS = 8;
const ROUNDING_MARGIN = 2;
/** A relative error η in each outcome moves a quartic by less than this times η. */
const DEGREE_MARGIN = 5;

/** Builds the relaxations of one program. */
export class Relaxer {
  private readonly program: Program;
  private readonly mandate: Mandate;
  private readonly scenarioCount: number;

  constructor(program: Program, mandate: Mandate, scenarioCount: number) {
    this.program = program;
    this.mandate = mandate;
    this.scenarioCount = scenarioCount;
  }

  /** Curved limits enter the quartic by their multipliers, and flat ones are rows. It touches the objective at `local`. */
  below(box: Box, local: LocalSolution): Relaxation {
    const lagrangian = this.objectiveTerms(box, local);
    this.program.limits.forEach((measure, limit) => {
      const multiplier = local.multipliers[limit];
      if (measure.curve) {
        if (multiplier > 0) lagrangian.limits.push({ limit, ...tangent(measure, multiplier, box, local) });
      } else {
        const row = { limit, ...tangent(measure, 1 / measure.unit, box, local) };
        if (multiplier > 0 || this.canBind(row, box)) lagrangian.rows.push(row);
      }
    });
    return this.build(box, lagrangian);
  }

  withoutLimits(box: Box, local: LocalSolution): Relaxation {
    return this.build(box, this.objectiveTerms(box, local));
  }

  /** A sum of limits with no objective: the region is empty if it stays above 0. */
  against(box: Box, multipliers: readonly number[], local: LocalSolution): Relaxation {
    const limits = this.program.limits
      .map((measure, limit) => ({ limit, ...tangent(measure, multipliers[limit], box, local) }))
      .filter(({ multiplier }) => multiplier > 0);
    return this.build(box, { objective: null, shortfalls: [], limits, rows: [] });
  }

  /** The same quartic, with one limit on distance kept whole instead of by a facet. Null where that cannot be. */
  withBall({ lagrangian, polytope }: Relaxation, distance: number): Relaxation | null {
    const ball = Ball.within(polytope, this.mandate.distances[distance]);
    const rows = lagrangian.rows.filter(({ limit }) => limit !== this.mandate.linear.length + distance);
    if (!ball) return null;
    const relaxation = this.build(polytope, { ...lagrangian, rows, ball: distance });
    relaxation.program.limits.push(this.program.limits[this.mandate.linear.length + distance]);
    relaxation.allowance += ROUNDING_MARGIN * DEGREE_MARGIN * ball.rounding * relaxation.program.objective.magnitude;
    return { ...relaxation, ball };
  }

  private objectiveTerms(box: Box, local: LocalSolution): Lagrangian {
    const { objective, shortfalls } = this.program;
    return {
      objective: tangent(objective, 1, box, local),
      shortfalls: shortfalls.map((measure, index) => tangent(measure, local.shortfallSlopes[index], box, local)),
      limits: [],
      rows: [],
    };
  }

  private build({ lower, upper }: Box, lagrangian: Lagrangian): Relaxation {
    const { objective, shortfalls, limits, scale } = this.program;
    const parts: [Measure, Term][] = [
      ...lagrangian.shortfalls.map((term, index): [Measure, Term] => [shortfalls[index], term]),
      ...lagrangian.limits.map((term): [Measure, Term] => [limits[term.limit], term]),
    ];
    if (lagrangian.objective) parts.push([objective, lagrangian.objective]);
    const quartic = { ...this.flatPart(parts), curve: this.curvedPart(parts) };
    lagrangian.shortfalls.forEach(({ multiplier }, index) => {
      // ¼·(x / unit)² ≥ slope·x − (slope·unit)².
      const offset = (multiplier * shortfalls[index].unit) ** 2;
      quartic.constant -= offset;
      quartic.magnitude += offset;
    });
    const rows = lagrangian.rows.map((term) => this.row(term));
    return {
      lagrangian,
      program: { objective: quartic, shortfalls: [], limits: rows, scale: lagrangian.objective ? scale : 1 },
      polytope: {
        lower,
        upper,
        rows: rows.map(({ constant, linear }) => ({ coefficients: linear.map((value) => 0 - value), floor: constant })),
        distances: this.mandate.distances,
      },
      ball: null,
      allowance: allowanceFor(quartic, parts.length),
    };
  }

  private row(term: LimitTerm): ScaledMeasure {
    const row = this.flatPart([[this.program.limits[term.limit], term]]);
    return { ...row, constant: row.constant - allowanceFor(row, 1), unit: 1 };
  }

  private canBind(term: LimitTerm, box: Box): boolean {
    const { constant, linear } = this.row(term);
    const coefficients = linear.map((value) => -value);
    return dot(coefficients, cheapestVertex(box, coefficients)) < constant;
  }

  /** With |x| ≥ sign·x, and q² ≥ 2·level·q − level² for the diagonal. */
  private flatPart(parts: readonly [Measure, Term][]): Measure {
    const linear = new Float64Array(this.mandate.lower.length);
    let [constant, magnitude] = [0, 0];
    for (const [measure, { multiplier, signs, level = 0 }] of parts) {
      const { kink } = measure;
      let offset = measure.constant - level * level;
      for (let asset = 0; asset < linear.length; asset++) {
        const slope = kink && signs ? kink.rates[asset] * signs[asset] : 0;
        linear[asset] += multiplier * (measure.linear[asset] + slope);
        if (kink) offset -= slope * kink.centre[asset];
      }
      constant += multiplier * offset;
      magnitude += multiplier * measure.magnitude;
    }
    return { constant, linear, curve: null, kink: null, diagonal: null, magnitude };
  }

  private curvedPart(parts: readonly [Measure, Term][]): Curve {
    const [[first, { multiplier: firstMultiplier }]] = parts;
    if (parts.length === 1 && firstMultiplier === 1 && first.curve && !first.diagonal) return first.curve;
    const length = this.scenarioCount;
    const [square, cube, fourth] = [0, 1, 2].map(() => new Float64Array(length));
    for (const [{ curve, diagonal }, { multiplier, level = 0 }] of parts) {
      if (curve) {
        for (let s = 0; s < length; s++) {
          square[s] += multiplier * curve.square[s];
          cube[s] += multiplier * curve.cube[s];
          fourth[s] += multiplier * curve.fourth[s];
        }
      }
      diagonal?.forEach((value, asset) => (square[length - diagonal.length + asset] += multiplier * 2 * level * value));
    }
    return { square, cube, fourth };
  }
}

/** The minorant of a measure that touches it at `local`, with the slopes that make `local` a KKT point. */
function tangent({ kink, diagonal }: Measure, multiplier: number, box: Box, local: LocalSolution): Term {
  const { weights, kinkSigns } = local;
  const term: Term = { multiplier };
  if (kink) {
    term.signs = Array.from(kink.centre, (centre, asset) => {
      if (centre <= box.lower[asset]) return 1;
      return centre >= box.upper[asset] ? -1 : Math.sign(weights[asset] - centre) || kinkSigns[asset];
    });
  }
  if (diagonal) term.level = diagonalLevel(diagonal, weights);
  return term;
}

function allowanceFor({ magnitude }: Measure, termCount: number): number {
  return ROUNDING_MARGIN * (BASE_ROUNDINGS + termCount) * Number.EPSILON * magnitude;
}
