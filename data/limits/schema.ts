import * as z from 'zod/mini';

/** Far beyond any real mandate, and low enough to catch 25 written for 25%. */
export const MAX_WEIGHT = 10;
export const MAX_COST_RATE = 0.2;

export const between = (low: number, high: number): z.ZodMiniNumber<number> =>
  z.number().check(z.gte(low), z.lte(high));

const name = z.string().check(z.minLength(1));
const weight = z.optional(between(-MAX_WEIGHT, MAX_WEIGHT));
const costRate = between(0, MAX_COST_RATE);

export const Holdings = z.strictObject({
  unit: z.enum(['weights', 'values', 'shares']),
  positions: z.array(z.strictObject({ asset: name, amount: z.number() })),
  /** A weight when the unit is `weights`, and money otherwise. */
  cash: z.optional(z.number()),
});
export type Holdings = z.infer<typeof Holdings>;

/** Limits in the investor's words. Weights are fractions; rates, returns and volatilities are a year. `{}` is long only. */
export const Limits = z.strictObject({
  /** For each asset but cash. Default 0; below 0 it allows short positions. */
  minWeight: weight,
  /** For each asset but cash. Default 1. */
  maxWeight: weight,
  /** These replace `minWeight` and `maxWeight` for one asset. */
  assets: z.optional(
    z.array(z.strictObject({ asset: name, min: weight, max: weight, fixed: weight, exclude: z.optional(z.boolean()) })),
  ),
  groups: z.optional(z.array(z.strictObject({ name, assets: z.array(name), min: weight, max: weight }))),
  /** Such as "Tech <= 2 * Energy + 5%". */
  rules: z.optional(z.array(z.string())),
  /** Σ|w|, cash aside: 1.6 is a 130/30 portfolio. */
  maxGrossExposure: z.optional(between(0, 2 * MAX_WEIGHT)),
  /** Adds a riskless asset. A `min` below 0 borrows at the same rate. */
  cash: z.optional(z.strictObject({ rate: between(-0.5, 0.99), min: weight, max: weight })),
  holdings: z.optional(Holdings),
  /** Bought plus sold, as a share of the portfolio. */
  maxTurnover: z.optional(between(0, MAX_WEIGHT)),
  /** A share of each trade's value, paid once and spread over `years` (default 1). */
  tradingCosts: z.optional(
    z.strictObject({
      rate: costRate,
      years: z.optional(between(0.001, 100)),
      assets: z.optional(z.array(z.strictObject({ asset: name, rate: costRate }))),
    }),
  ),
  minReturn: z.optional(between(-1, 5)),
  maxVolatility: z.optional(between(0, 3)),
  /** A column of the data to compare with. It cannot be held. */
  benchmark: z.optional(name),
  maxTrackingError: z.optional(between(0, 1)),
  maxHoldings: z.optional(z.int().check(z.gte(1))),
  minPosition: z.optional(between(0, 1)),
});
export type Limits = z.infer<typeof Limits>;
