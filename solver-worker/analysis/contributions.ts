import type { Mandate } from '../../data/limits/mandate.ts';
import { combineSeries, type MomentModel, type Moments } from '../../data/moments/model.ts';

/** For each asset, the slope of each moment in that asset's weight. */
export function momentSlopes(model: MomentModel, weights: Float64Array): Moments[] {
  const outcomes = combineSeries(model.scenarios, weights);
  const diagonal = model.fourthDiagonal ?? new Float64Array(weights.length);
  const diagonalSum = diagonal.reduce((sum, value, asset) => sum + value * weights[asset] ** 2, 0);
  return model.scenarios.map((series, asset) => {
    const slopes = { mean: model.mean[asset], variance: 0, third: 0, fourth: 0 };
    outcomes.forEach((outcome, scenario) => {
      const product = series[scenario] * outcome;
      slopes.variance += 2 * model.second[scenario] * product;
      slopes.third += 3 * model.third[scenario] * product * outcome;
      slopes.fourth += 4 * model.fourth[scenario] * product * outcome * outcome;
    });
    slopes.fourth += 4 * diagonalSum * diagonal[asset] * weights[asset];
    return slopes;
  });
}

/**
 * Euler's split: a moment of order k is Σᵢ wᵢ·(∂moment/∂wᵢ)/k, so the assets' parts sum to the portfolio's moment.
 * Each asset's part of the mean is net of the cost of trading it.
 */
export function momentContributions(model: MomentModel, weights: Float64Array, costs: Mandate['costs']): Moments[] {
  return momentSlopes(model, weights).map((slopes, asset) => {
    const weight = weights[asset];
    const cost = costs ? costs.rates[asset] * Math.abs(weight - costs.holdings[asset]) : 0;
    return {
      mean: weight * slopes.mean - cost,
      variance: (weight * slopes.variance) / 2,
      third: (weight * slopes.third) / 3,
      fourth: (weight * slopes.fourth) / 4,
    };
  });
}
