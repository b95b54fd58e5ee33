import type { ReturnHistory } from '../../data/history.ts';
import { InputError } from '../../data/input-error.ts';
import { buildProblem, type PortfolioProblem } from '../../data/problem/problem.ts';
import { parseCertificate, type Certificate } from './certificate.ts';
import { LeafChecker, type Objective } from './check-leaf.ts';
import { checkTree } from './check-tree.ts';
import { fingerprint } from './fingerprint.ts';
import { evaluateForm, lossForm, MOMENT_NAMES, momentForm, type LimitForm } from './forms.ts';
import { demand, Refusal } from './refusal.ts';

/** The figures are the checker's own, not the certificate's. */
export type Verdict =
  | { valid: true; status: 'optimal' | 'gap'; score: number; bound: number; gap: number }
  | { valid: true; status: 'infeasible'; score: null; bound: null; gap: null }
  | { valid: false; reason: string };

/** How closely the weights must meet each limit, in its unit. */
const LIMIT_TOLERANCE = 1e-9;
/** How closely the stated score and bound must match the recomputed ones, as a share of the scale. */
const FIGURE_TOLERANCE = 1e-9;
/** What breaking a limit within LIMIT_TOLERANCE may gain, as a share of the scale: about its square root. */
const BREACH_GAIN = 1e-4;
/** Under `nearest`, a moment's range counts as at least this share of its size. */
const LEAST_RANGE = 1e-3;

/**
 * Recomputes a certificate's score and bound from the data. A damaged certificate, a false one, and one for other
 * data are all invalid, each with its reason.
 */
export function verifyCertificate(value: unknown, history: ReturnHistory): Verdict {
  try {
    const certificate = parseCertificate(value);
    const problem = buildProblem(history, certificate.settings);
    checkData(certificate.data, fingerprint(problem));
    return checkClaims(certificate, problem);
  } catch (error) {
    if (error instanceof Refusal || error instanceof InputError) return { valid: false, reason: error.message };
    throw error;
  }
}

function checkData(stated: Certificate['data'], given: Certificate['data']): void {
  const other = 'The certificate is for other data:';
  const count = stated.assets.length;
  demand(count === given.assets.length, `${other} ${count} assets, not ${given.assets.length}.`);
  stated.assets.forEach((name, asset) =>
    demand(name === given.assets[asset], `${other} asset ${asset + 1} is "${name}", not "${given.assets[asset]}".`),
  );
  demand(stated.periods === given.periods, `${other} ${stated.periods} periods, not ${given.periods}.`);
  demand(stated.hash === given.hash, `${other} the assets and periods agree, but the returns differ.`);
}

function checkClaims(certificate: Certificate, problem: PortfolioProblem): Verdict {
  const { status, tolerance, tree } = certificate;
  const leaves = new LeafChecker(problem);
  const plain: Objective = { loss: lossForm(problem, problem.coefficients), shortfalls: [] };
  if (status === 'infeasible') {
    demand(checkTree(problem.mandate, leaves, plain, tree) === Infinity, 'Not every region is shown to be empty.');
    return { valid: true, status, score: null, bound: null, gap: null };
  }

  demand(certificate.weights !== null, 'The search was stopped before it found a portfolio.');
  const weights = feasibleWeights(problem, leaves.limits, certificate.weights);
  const isNearest = problem.goal === 'nearest';
  const { objective, doubts } = isNearest
    ? checkIdeals(certificate, problem, leaves)
    : { objective: plain, doubts: [] };
  let score = -evaluateForm(problem, objective.loss, weights);
  let bound = -checkTree(problem.mandate, leaves, objective, tree);
  objective.shortfalls.forEach((form, moment) => {
    const shortfall = Math.max(0, evaluateForm(problem, form, weights)) / form.unit;
    score -= shortfall ** 2 / 4;
    bound += ((shortfall + doubts[moment]) ** 2 - shortfall ** 2) / 4;
  });

  const scale = isNearest ? 1 : problem.scale;
  const leeway = leaves.limits.length > 0 ? BREACH_GAIN : FIGURE_TOLERANCE;
  demand(score - bound <= leeway * scale, `The weights score ${score}, above the proof's own bound of ${bound}.`);
  bound = Math.max(bound, score);
  const gap = (bound - score) / scale;
  const slack = FIGURE_TOLERANCE * scale;
  demand(
    Math.abs((certificate.score ?? NaN) - score) <= slack,
    `The weights score ${score}, not the stated ${certificate.score}.`,
  );
  demand(
    (certificate.bound ?? NaN) >= bound - slack,
    `The proof gives the bound ${bound}, not the stated ${certificate.bound}.`,
  );
  demand(
    status === 'gap' || gap <= tolerance,
    `The proof leaves a gap of ${gap}, above the tolerance of ${tolerance}.`,
  );
  return { valid: true, status, score, bound, gap };
}

/** The distance of the goal `nearest`, and by how much, in its unit, each best moment may yet be beaten. */
function checkIdeals(
  { ideals }: Certificate,
  problem: PortfolioProblem,
  leaves: LeafChecker,
): { objective: Objective; doubts: number[] } {
  demand(ideals?.length === MOMENT_NAMES.length, 'The four best attainable moments are missing.');
  const portfolios = ideals.map(({ weights }) => feasibleWeights(problem, leaves.limits, weights));
  const objective: Objective = { loss: { constant: 0 }, shortfalls: [] };
  const doubts = ideals.map(({ tree }, moment) => {
    const loss = momentForm(problem, moment);
    const values = portfolios.map((weights) => evaluateForm(problem, loss, weights));
    const best = values[moment];
    const unit = Math.max(Math.max(...values) - best, LEAST_RANGE * problem.sizes[moment]) || 1;
    objective.shortfalls.push({ ...loss, constant: -best, unit });
    return Math.max(0, best - checkTree(problem.mandate, leaves, { loss, shortfalls: [] }, tree)) / unit;
  });
  return { objective, doubts };
}

function feasibleWeights(problem: PortfolioProblem, limits: readonly LimitForm[], stated: number[]): Float64Array {
  const { lower, upper, cardinality } = problem.mandate;
  const weights = Float64Array.from(stated);
  demand(weights.length === lower.length, `There are ${weights.length} weights for ${lower.length} assets.`);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  demand(Math.abs(total - 1) <= LIMIT_TOLERANCE, `The weights sum to ${total}, not 1.`);
  weights.forEach((weight, asset) =>
    demand(
      weight >= lower[asset] - LIMIT_TOLERANCE && weight <= upper[asset] + LIMIT_TOLERANCE,
      `The weight of ${problem.assets[asset]} is outside its limits.`,
    ),
  );
  for (const limit of limits) {
    demand(
      evaluateForm(problem, limit, weights) <= LIMIT_TOLERANCE * (limit.unit || 1),
      `The weights break "${limit.label}".`,
    );
  }
  if (cardinality) {
    const positions = weights.filter((weight, asset) => cardinality.counted[asset] && weight !== 0);
    demand(
      positions.length <= cardinality.maxHoldings &&
        positions.every((weight) => Math.abs(weight) >= cardinality.minPosition - LIMIT_TOLERANCE),
      `The weights break "${cardinality.label}".`,
    );
  }
  return weights;
}
