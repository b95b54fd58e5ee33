import type { PortfolioProblem } from '../../data/problem/problem.ts';
import { netMoments } from '../../data/problem/score.ts';
import type { LocalSolution } from './local/descent.ts';
import { labelledLimits } from './program.ts';
import type { Portfolio } from './types.ts';

/** A local solution in the user's terms: a score to raise, and a price on each limit. */
export function describePortfolio(problem: PortfolioProblem, local: LocalSolution): Portfolio {
  const { lower, upper } = problem.mandate;
  const { weights, multipliers, slacks, reducedGradient } = local;
  return {
    weights: weights.map((weight) => weight + 0),
    score: 0 - local.value,
    moments: netMoments(problem, weights),
    prices: {
      limits: labelledLimits(problem.mandate).map(({ label }, limit) => ({
        label,
        price: multipliers[limit],
        slack: Math.max(0, slacks[limit]),
      })),
      lower: reducedGradient.map((slope, asset) => (weights[asset] === lower[asset] ? Math.max(0, slope) : 0)),
      upper: reducedGradient.map((slope, asset) => (weights[asset] === upper[asset] ? Math.max(0, -slope) : 0)),
      reducedCosts: reducedGradient.map((slope) => 0 - slope),
    },
  };
}
