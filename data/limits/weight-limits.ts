import { InputError } from '../input-error.ts';
import { byAsset, findAsset, indexOfName, type Universe } from './names.ts';
import { percent, type Quantity, type Requirement } from './requirement.ts';
import { parseRule } from './rules.ts';
import type { Limits } from './schema.ts';

type Range = { min?: number; max?: number };

/** The limits on single weights, on groups, and by rule. */
export function weightRequirements(limits: Limits, universe: Universe): Requirement[] {
  const groups = groupMembers(limits, universe);
  const requirements = [
    ...singleWeights(limits, universe),
    ...(limits.groups ?? [])
      .filter((group) => group.assets.length > 0)
      .flatMap((group) => range(group.name, { kind: 'linear', coefficients: groups.get(group.name)! }, group)),
  ];
  refusePercentsAsFractions(requirements);
  return [...requirements, ...(limits.rules ?? []).flatMap((rule) => parseRule(rule, universe, groups))];
}

function singleWeights(limits: Limits, universe: Universe): Requirement[] {
  const own = byAsset(universe, limits.assets, 'A limit');
  const requirements: Requirement[] = [];
  if (universe.cash !== null) {
    if (own.has(universe.cash)) throw new InputError('Give the limits on cash beside its rate, not among the assets.');
    own.set(universe.cash, { asset: 'cash', min: limits.cash?.min, max: limits.cash?.max });
  }
  for (const [asset, { min, max, fixed, exclude }] of own) {
    const name = universe.assets[asset];
    const quantity: Quantity = { kind: 'eachWeight', assets: [asset] };
    if ([(min ?? max) !== undefined, fixed !== undefined, exclude].filter(Boolean).length > 1) {
      throw new InputError(`${name} can be excluded, fixed or given a range, but only one of these.`);
    }
    if (exclude || fixed !== undefined) {
      const label = fixed === undefined ? `${name} excluded` : `${name} fixed at ${percent(fixed)}`;
      requirements.push({ ...quantity, label, sense: 'exactly', level: fixed ?? 0 });
    } else {
      requirements.push(...range(name, quantity, { min, max }));
    }
  }

  const common = (side: keyof Range, level: number | undefined): Requirement[] => {
    const risky = [...universe.assets.keys()].filter((asset) => asset !== universe.cash);
    const assets = risky.filter((asset) => {
      const entry = own.get(asset);
      return !entry?.exclude && (entry?.fixed ?? entry?.[side]) === undefined;
    });
    if (assets.length === 0) return [];
    const subject = assets.length === risky.length ? 'Each asset' : 'Each other asset';
    return range(subject, { kind: 'eachWeight', assets, isCommon: true }, { [side]: level });
  };
  return [...common('min', limits.minWeight || undefined), ...common('max', limits.maxWeight), ...requirements];
}

function range(subject: string, quantity: Quantity, { min, max }: Range): Requirement[] {
  const requirements: Requirement[] = [];
  if (min !== undefined) {
    requirements.push({ ...quantity, label: `${subject} at least ${percent(min)}`, sense: 'atLeast', level: min });
  }
  if (max !== undefined) {
    requirements.push({ ...quantity, label: `${subject} at most ${percent(max)}`, sense: 'atMost', level: max });
  }
  return requirements;
}

/** Each group's indicator: 1 for a member and 0 for any other asset. */
function groupMembers(limits: Limits, universe: Universe): Map<string, Float64Array> {
  const groups = new Map<string, Float64Array>();
  for (const { name, assets, min } of limits.groups ?? []) {
    if (indexOfName([...groups.keys()], name) >= 0)
      throw new InputError(`Two groups are called "${name}". Rename one.`);
    if (assets.length === 0 && min) throw new InputError(`The group "${name}" has a minimum but no assets.`);
    const members = new Float64Array(universe.assets.length);
    for (const asset of assets) members[findAsset(universe, asset, `The group "${name}"`)] = 1;
    groups.set(name, members);
  }
  return groups;
}

/** Without short positions or borrowing, a cap above 1 does nothing: 5 was surely meant as 5%. */
function refusePercentsAsFractions(requirements: readonly Requirement[]): void {
  if (requirements.some(({ kind, level }) => kind === 'eachWeight' && level < 0)) return;
  const suspect = requirements.find(({ sense, level }) => sense === 'atMost' && level > 1);
  if (!suspect) return;
  throw new InputError(
    `"${suspect.label}" is more than the whole portfolio. As a fraction, ${suspect.level}% is ${suspect.level / 100}.`,
  );
}
