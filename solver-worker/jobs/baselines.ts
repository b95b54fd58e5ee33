import type { ReturnHistory } from '../../data/history.ts';
import { seriesStatistics, type SeriesStatistics } from '../../data/moments/asset-moments.ts';
import { combineSeries } from '../../data/moments/model.ts';
import { buildProblem } from '../../data/problem/problem.ts';
import type { Settings } from '../../data/problem/settings.ts';
import { equalWeights, meanVarianceSettings } from '../analysis/baselines.ts';
import { findPortfolio } from '../portfolio/solve.ts';

interface Baselines {
  equalWeights: SeriesStatistics;
  /** Null if no portfolio that meets the limits was found. */
  meanVariance: SeriesStatistics | null;
}

/** The figures that stand beside the answer on the first screen. */
export function baselines({ history, settings }: { history: ReturnHistory; settings: Settings }): Baselines {
  const problem = buildProblem(history, meanVarianceSettings(settings));
  const statisticsOf = (weights: Float64Array): SeriesStatistics =>
    seriesStatistics(combineSeries(problem.returns, weights), history.periodsPerYear);
  const meanVariance = findPortfolio(problem);
  return {
    equalWeights: statisticsOf(equalWeights(problem)),
    meanVariance: meanVariance && statisticsOf(meanVariance.weights),
  };
}
