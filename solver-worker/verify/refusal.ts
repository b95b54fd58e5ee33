/** A certificate that is well formed but does not prove what it claims. */
export class Refusal extends Error {}

export function demand(condition: boolean, reason: string): asserts condition {
  if (!condition) throw new Refusal(reason);
}
