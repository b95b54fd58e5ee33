export type Frequency = 'hourly' | 'daily' | 'weekly' | 'monthly' | 'quarterly' | 'yearly' | 'unknown';

/** An aligned table of returns: every asset has a value in every period. */
export interface ReturnHistory {
  assets: string[];
  /** One series for each asset: decimal simple returns, oldest first. */
  returns: Float64Array[];
  /** The end of each period, or null where the data had no dates. */
  dates: string[] | null;
  frequency: Frequency;
  /** The factor that annualizes a mean or a variance. */
  periodsPerYear: number;
  /** Each asset's latest price, or null where the data were returns. */
  lastPrices: number[] | null;
}
