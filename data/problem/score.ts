import { portfolioMoments, type Moments } from '../moments/model.ts';
import type { PortfolioProblem } from './problem.ts';

/** The portfolio's moments, with trading costs taken off the mean. */
export function netMoments({ model, mandate }: PortfolioProblem, weights: ArrayLike<number>): Moments {
  const moments = portfolioMoments(model, weights);
  const { costs } = mandate;
  costs?.rates.forEach((rate, asset) => (moments.mean -= rate * Math.abs(weights[asset] - costs.holdings[asset])));
  return moments;
}

/** k₁·mean − k₂·variance + k₃·third − k₄·fourth. Weight that is missing from a total of 1 earns nothing. */
export function portfolioScore(problem: PortfolioProblem, weights: ArrayLike<number>): number {
  const { mean, variance, third, fourth } = netMoments(problem, weights);
  const [k1, k2, k3, k4] = problem.coefficients;
  return k1 * mean - k2 * variance + k3 * third - k4 * fourth;
}
