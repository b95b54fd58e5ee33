import { longOnlyMandate, type Mandate, type MomentLimit } from './mandate.ts';

/** What a requirement limits. `isCommon` marks the range for all assets; `annualFactor` turns a period into a year. */
export type Quantity =
  | { kind: 'eachWeight'; assets: number[]; isCommon?: boolean }
  | { kind: 'linear'; coefficients: Float64Array }
  | { kind: 'distance'; centre: Float64Array; counted: Uint8Array }
  | { kind: 'moment'; moment: MomentLimit['moment']; annualFactor: number }
  | { kind: 'trackingVariance'; benchmark: Float64Array; annualFactor: number }
  | { kind: 'holdingCount'; counted: Uint8Array }
  | { kind: 'smallestPosition'; counted: Uint8Array };

/** One limit as the user thinks of it: the unit that binds, costs score, or takes part in a conflict. */
export type Requirement = Quantity & {
  /** Unique, and in the user's words: "Energy at most 30%". */
  label: string;
  /** `exactly` is for a fixed or excluded asset. */
  sense: 'atLeast' | 'atMost' | 'exactly';
  level: number;
  /** It comes from the goal, so the user cannot set its level. */
  isFromGoal?: boolean;
};

/** The mandate in which just these requirements hold. Weights that none of them limits lie between 0 and 1. */
export function assembleMandate(
  assetCount: number,
  requirements: readonly Requirement[],
  costs: Mandate['costs'],
): Mandate {
  const mandate: Mandate = { ...longOnlyMandate(assetCount), costs };
  for (const requirement of requirements) {
    const { label, sense, level } = requirement;
    switch (requirement.kind) {
      case 'eachWeight':
        for (const asset of requirement.assets) {
          if (sense !== 'atMost') mandate.lower[asset] = level;
          if (sense !== 'atLeast') mandate.upper[asset] = level;
        }
        break;
      case 'linear': {
        const signed = (value: number): number => (sense === 'atLeast' ? value : 0 - value);
        mandate.linear.push({ label, coefficients: requirement.coefficients.map(signed), floor: signed(level) });
        break;
      }
      case 'distance':
        mandate.distances.push({ label, centre: requirement.centre, counted: requirement.counted, radius: level });
        break;
      case 'moment':
        mandate.moments.push({ label, moment: requirement.moment, level });
        break;
      case 'trackingVariance':
        mandate.tracking = { label, benchmark: requirement.benchmark, maxVariance: level };
        break;
      case 'holdingCount':
      case 'smallestPosition':
        mandate.cardinality = {
          maxHoldings: assetCount,
          minPosition: 0,
          ...mandate.cardinality,
          [requirement.kind === 'holdingCount' ? 'maxHoldings' : 'minPosition']: level,
          counted: requirement.counted,
          label: mandate.cardinality ? `${mandate.cardinality.label}; ${label}` : label,
        };
    }
  }
  return mandate;
}

/** A fraction as a percentage with no needless digits: 0.045 is "4.5%". */
export function percent(fraction: number, digits: number = 6): string {
  return `${Number((100 * fraction).toFixed(9)) === 0 ? 0 : Number((100 * fraction).toPrecision(digits))}%`;
}

/** A floor below 0 or a cap above 1 widens the default range of a weight, so leaving it out would loosen nothing. */
export function isPermission({ kind, sense, level }: Requirement): boolean {
  return kind === 'eachWeight' && ((sense === 'atLeast' && level <= 0) || (sense === 'atMost' && level >= 1));
}

/** A rule such as "Tech <= 2 * Energy", whose level is no figure that the user wrote. */
export function comparesWeights(requirement: Requirement): boolean {
  return requirement.kind === 'linear' && requirement.coefficients.some((coefficient) => coefficient < 0);
}
