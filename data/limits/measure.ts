import { combineSeries } from '../moments/model.ts';
import type { PortfolioProblem } from '../problem/problem.ts';
import { netMoments } from '../problem/score.ts';
import { percent, type Requirement } from './requirement.ts';

/** A limit holds if it is broken by no more than this, in the units of `slack`. */
const LIMIT_TOLERANCE = 1e-9;
/** A smaller weight is rounding, and not a holding. */
export const ZERO_WEIGHT = 1e-12;

/** The quantity that a requirement limits, in the units of its level. Of several weights, the one with least room. */
export function measure(problem: PortfolioProblem, requirement: Requirement, weights: Float64Array): number {
  switch (requirement.kind) {
    case 'eachWeight': {
      const values = requirement.assets.map((asset) => weights[asset]);
      return requirement.sense === 'atMost' ? Math.max(...values) : Math.min(...values);
    }
    case 'linear':
      return weights.reduce((sum, weight, asset) => sum + requirement.coefficients[asset] * weight, 0);
    case 'distance': {
      const { counted, centre } = requirement;
      return weights.reduce((sum, weight, asset) => sum + counted[asset] * Math.abs(weight - centre[asset]), 0);
    }
    case 'moment':
      return netMoments(problem, weights)[requirement.moment];
    case 'trackingVariance': {
      const { scenarios, second } = problem.model;
      const outcomes = combineSeries(scenarios, weights);
      return requirement.benchmark.reduce(
        (sum, value, period) => sum + second[period] * (outcomes[period] - value) ** 2,
        0,
      );
    }
    default: {
      const sizes = weights.map(Math.abs).filter((size, asset) => requirement.counted[asset] && size > ZERO_WEIGHT);
      return requirement.kind === 'holdingCount' ? sizes.length : Math.min(...sizes);
    }
  }
}

/** The room that a measured value leaves: in weight, or as a share of the moment's size. Below 0 the limit is broken. */
export function slack(problem: PortfolioProblem, requirement: Requirement, value: number): number {
  const excess = (value - requirement.level) / (typicalSize(problem, requirement) || 1);
  if (requirement.sense === 'exactly') return -Math.abs(excess);
  return requirement.sense === 'atLeast' ? excess : -excess;
}

export function holds(problem: PortfolioProblem, requirement: Requirement, weights: Float64Array): boolean {
  return slack(problem, requirement, measure(problem, requirement, weights)) >= -LIMIT_TOLERANCE;
}

/** Each limit that the weights break, with the value reached: "Energy at most 30%: 30.2%". */
export function brokenLimits(problem: PortfolioProblem, weights: Float64Array): string[] {
  return problem.requirements
    .filter((requirement) => !holds(problem, requirement, weights))
    .map((broken) => `${broken.label}: ${describeValue(broken, measure(problem, broken, weights), 5)}`);
}

/** A value in the terms that the user stated the limit in: a fraction, a year where that applies, or a count. */
export function statedValue(requirement: Requirement, value: number): number {
  if (isVariance(requirement)) return Math.sqrt(requirement.annualFactor * value);
  return requirement.kind === 'moment' && requirement.moment === 'mean' ? requirement.annualFactor * value : value;
}

/** The inverse of `statedValue`. */
export function levelOf(requirement: Requirement, stated: number): number {
  return (
    (isVariance(requirement) ? stated ** 2 : stated) / statedValue(requirement, 1) ** (isVariance(requirement) ? 2 : 1)
  );
}

/** How fast the level moves with the stated value, at the level. */
export function levelPerStated(requirement: Requirement): number {
  if (!isVariance(requirement)) return 1 / statedValue(requirement, 1);
  return 2 * Math.sqrt(requirement.level / requirement.annualFactor);
}

export function isPercentage(requirement: Requirement): boolean {
  if (requirement.kind === 'moment') return requirement.moment === 'mean' || requirement.moment === 'variance';
  return requirement.kind !== 'holdingCount';
}

export function describeValue(requirement: Requirement, value: number, digits: number = 4): string {
  if (!Number.isFinite(value)) return 'none';
  if (isPercentage(requirement)) return percent(statedValue(requirement, value), digits);
  return requirement.kind === 'holdingCount' ? String(value) : value.toExponential(digits - 1);
}

function isVariance(requirement: Requirement): requirement is Requirement & { annualFactor: number; sense: 'atMost' } {
  return (
    requirement.kind === 'trackingVariance' || (requirement.kind === 'moment' && requirement.moment === 'variance')
  );
}

function typicalSize({ sizes: [mean, variance, third, fourth] }: PortfolioProblem, requirement: Requirement): number {
  if (requirement.kind === 'trackingVariance') return variance;
  if (requirement.kind !== 'moment') return 1;
  const volatility = Math.sqrt(variance);
  return { mean: Math.max(mean, volatility), variance, third: Math.max(third, volatility ** 3), fourth }[
    requirement.moment
  ];
}
