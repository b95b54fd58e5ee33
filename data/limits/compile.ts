import { InputError } from '../input-error.ts';
import { portfolioMoments, type MomentModel } from '../moments/model.ts';
import type { Mandate } from './mandate.ts';
import { byAsset, riskyAssets, type Universe } from './names.ts';
import { percent, type Requirement } from './requirement.ts';
import type { Limits } from './schema.ts';
import { weightRequirements } from './weight-limits.ts';

export interface LimitContext {
  universe: Universe;
  holdings: Float64Array | null;
  /** The benchmark's centred returns, and the share of the model's variance weight that the periods keep. */
  benchmark: { centred: Float64Array; periodShare: number } | null;
}

/** The one place where the investor's words become numbers per period and by asset index. */
export function compileLimits(limits: Limits, { universe, holdings, benchmark }: LimitContext): Requirement[] {
  const { maxGrossExposure, maxTurnover, minReturn, maxVolatility, maxTrackingError, maxHoldings, minPosition } =
    limits;
  const annualFactor = universe.periodsPerYear;
  const counted = riskyAssets(universe);
  const requirements = weightRequirements(limits, universe);

  if (maxGrossExposure !== undefined) {
    const label = `Gross exposure at most ${percent(maxGrossExposure)}`;
    const centre = new Float64Array(counted.length);
    requirements.push({ kind: 'distance', centre, counted, label, sense: 'atMost', level: maxGrossExposure });
  }
  if (maxTurnover !== undefined) {
    const label = `Turnover at most ${percent(maxTurnover)}`;
    const centre = requireHoldings(holdings, 'A cap on turnover');
    requirements.push({ kind: 'distance', centre, counted, label, sense: 'atMost', level: maxTurnover });
  }
  if (minReturn !== undefined) {
    const label = `Return at least ${percent(minReturn)} a year`;
    const level = minReturn / annualFactor;
    requirements.push({ kind: 'moment', moment: 'mean', annualFactor, label, sense: 'atLeast', level });
  }
  if (maxVolatility !== undefined) {
    const label = `Volatility at most ${percent(maxVolatility)} a year`;
    const level = maxVolatility ** 2 / annualFactor;
    requirements.push({ kind: 'moment', moment: 'variance', annualFactor, label, sense: 'atMost', level });
  }
  if (maxTrackingError !== undefined) {
    if (!benchmark) throw new InputError('A cap on tracking error needs a benchmark. Name one column of the data.');
    // Tracking error is measured on the periods alone, so the shrinkage of their weights is undone.
    const factor = annualFactor / benchmark.periodShare;
    requirements.push({
      kind: 'trackingVariance',
      benchmark: benchmark.centred,
      annualFactor: factor,
      label: `Tracking error against ${universe.benchmark} at most ${percent(maxTrackingError)} a year`,
      sense: 'atMost',
      level: maxTrackingError ** 2 / factor,
    });
  }
  if (maxHoldings !== undefined) {
    const label = `At most ${maxHoldings} ${maxHoldings === 1 ? 'holding' : 'holdings'}`;
    requirements.push({ kind: 'holdingCount', counted, label, sense: 'atMost', level: maxHoldings });
  }
  if (minPosition) {
    const label = `No position below ${percent(minPosition)}`;
    requirements.push({ kind: 'smallestPosition', counted, label, sense: 'atLeast', level: minPosition });
  }
  return withUniqueLabels(requirements);
}

/** A cost is paid once but the mean is per period, so the cost is spread over the periods until the next trade. */
export function compileCosts({ tradingCosts }: Limits, { universe, holdings }: LimitContext): Mandate['costs'] {
  if (!tradingCosts) return null;
  const periods = (tradingCosts.years ?? 1) * universe.periodsPerYear;
  const rates = costRates(tradingCosts, universe).map((rate) => rate / periods);
  return rates.some((rate) => rate > 0) ? { holdings: requireHoldings(holdings, 'A trading cost'), rates } : null;
}

/** The share of each trade's value that it costs. Cash moves for free. */
export function costRates(costs: Limits['tradingCosts'], universe: Universe): Float64Array {
  const own = byAsset(universe, costs?.assets, 'A trading cost');
  return Float64Array.from(riskyAssets(universe), (risky, asset) => risky * (own.get(asset)?.rate ?? costs?.rate ?? 0));
}

/** The goal "improve my portfolio": no moment may be worse than that of the holdings. */
export function noWorseThanHoldings(model: MomentModel, { universe, holdings }: LimitContext): Requirement[] {
  const current = portfolioMoments(model, requireHoldings(holdings, 'Improving a portfolio'));
  const annualFactor = universe.periodsPerYear;
  return (
    [
      ['mean', 'atLeast', 'Return no lower than now'],
      ['variance', 'atMost', 'Volatility no higher than now'],
      ['third', 'atLeast', 'Third moment (skew) no lower than now'],
      ['fourth', 'atMost', 'Fourth moment (tails) no higher than now'],
    ] as const
  ).map(([moment, sense, label]) => ({
    kind: 'moment',
    moment,
    annualFactor,
    label,
    sense,
    level: current[moment],
    isFromGoal: true,
  }));
}

function requireHoldings(holdings: Float64Array | null, subject: string): Float64Array {
  if (!holdings) throw new InputError(`${subject} needs your current holdings. Add them to the limits.`);
  return holdings;
}

function withUniqueLabels(requirements: Requirement[]): Requirement[] {
  const counts = new Map<string, number>();
  return requirements.map((requirement) => {
    const count = (counts.get(requirement.label) ?? 0) + 1;
    counts.set(requirement.label, count);
    return count === 1 ? requirement : { ...requirement, label: `${requirement.label} (${count})` };
  });
}
