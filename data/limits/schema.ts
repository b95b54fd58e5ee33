import * as z from 'zod/mini';

/** Each is far beyond any real mandate, and narrow enough to catch 25 written for 25%. */
export const WEIGHT_RANGE = { min: -10, max: 10 };
export const SHARE_RANGE = { min: 0, max: 1 };
export const RETURN_RANGE = { min: -1, max: 5 };
export const CASH_RATE_RANGE = { min: -0.5, max: 0.99 };
export const COST_RANGE = { min: 0, max: 0.2 };
export const COST_YEARS_RANGE = { min: 0.001, max: 100 };
export const RANGES = {
  minWeight: WEIGHT_RANGE,
  maxWeight: WEIGHT_RANGE,
  maxGrossExposure: { min: 0, max: 20 },
  maxTurnover: { min: 0, max: 10 },
  minReturn: RETURN_RANGE,
  maxVolatility: { min: 0, max: 3 },
  maxTrackingError: SHARE_RANGE,
  minPosition: SHARE_RANGE,
};

export function within({ min, max }: { min: number; max: number }): z.ZodMiniNumber<number> {
  return z.number().check(z.gte(min), z.lte(max));
}

const name = z.string().check(z.minLength(1));
const weight = z.optional(within(WEIGHT_RANGE));
const costRate = within(COST_RANGE);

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
  maxGrossExposure: z.optional(within(RANGES.maxGrossExposure)),
  /** Adds a riskless asset. A `min` below 0 borrows at the same rate. */
  cash: z.optional(z.strictObject({ rate: within(CASH_RATE_RANGE), min: weight, max: weight })),
  holdings: z.optional(Holdings),
  /** Bought plus sold, as a share of the portfolio. */
  maxTurnover: z.optional(within(RANGES.maxTurnover)),
  /** A share of each trade's value, paid once and spread over `years` (default 1). */
  tradingCosts: z.optional(
    z.strictObject({
      rate: costRate,
      years: z.optional(within(COST_YEARS_RANGE)),
      assets: z.optional(z.array(z.strictObject({ asset: name, rate: costRate }))),
    }),
  ),
  minReturn: z.optional(within(RANGES.minReturn)),
  maxVolatility: z.optional(within(RANGES.maxVolatility)),
  /** A column of the data to compare with. It cannot be held. */
  benchmark: z.optional(name),
  maxTrackingError: z.optional(within(RANGES.maxTrackingError)),
  maxHoldings: z.optional(z.int().check(z.gte(1))),
  minPosition: z.optional(within(RANGES.minPosition)),
});
export type Limits = z.infer<typeof Limits>;
