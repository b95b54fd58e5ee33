/** Limits as numbers, by asset index: what the solver and the checker read. The weights always sum to 1. */
export interface Mandate {
  /** Finite. An excluded or fixed asset has lower = upper; a short position has lower < 0. */
  lower: Float64Array;
  upper: Float64Array;
  linear: LinearLimit[];
  distances: DistanceLimit[];
  /** Σ rates·|w − holdings| is taken off the mean, in the score and in every limit on the mean. */
  costs: { holdings: Float64Array; rates: Float64Array } | null;
  moments: MomentLimit[];
  tracking: TrackingLimit | null;
  cardinality: CardinalityLimit | null;
}

interface Named {
  /** Unique in the mandate, and in the user's words: "Energy at most 30%". */
  label: string;
}

/** coefficients·w ≥ floor. An equation is two of these. */
export interface LinearLimit extends Named {
  coefficients: Float64Array;
  floor: number;
}

/** Σ counted·|w − centre| ≤ radius: turnover around the holdings, or gross exposure around 0. */
export interface DistanceLimit extends Named {
  centre: Float64Array;
  /** 1 for an asset that counts, 0 for one that does not (cash). */
  counted: Uint8Array;
  radius: number;
}

/** Per period. A floor for `mean` and `third`, a ceiling for `variance` and `fourth`. */
export interface MomentLimit extends Named {
  moment: 'mean' | 'variance' | 'third' | 'fourth';
  level: number;
}

/** Σₛ secondₛ·(uₛ − benchmarkₛ)² ≤ maxVariance, over the model's first `benchmark.length` scenarios. */
export interface TrackingLimit extends Named {
  /** The benchmark's centred return in each period. */
  benchmark: Float64Array;
  maxVariance: number;
}

/** At most `maxHoldings` counted weights differ from 0, and each that does has |w| ≥ minPosition. */
export interface CardinalityLimit extends Named {
  counted: Uint8Array;
  maxHoldings: number;
  minPosition: number;
}

/** Weights between 0 and `maxWeight`, and nothing else. */
export function longOnlyMandate(assetCount: number, maxWeight: number = 1): Mandate {
  return {
    lower: new Float64Array(assetCount),
    upper: new Float64Array(assetCount).fill(maxWeight),
    linear: [],
    distances: [],
    costs: null,
    moments: [],
    tracking: null,
    cardinality: null,
  };
}
