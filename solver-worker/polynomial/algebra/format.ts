import { powersOf } from './monomial.ts';
import type { Polynomial } from './polynomial.ts';

/** In the syntax of the text reader, highest degree first. Without `digits`, reading it back gives the same numbers. */
export function formatPolynomial(polynomial: Polynomial, names: readonly string[], digits?: number): string {
  const terms = [...polynomial.terms].sort(([a], [b]) => b.length - a.length || (a < b ? -1 : 1));
  const parts = terms.map(([monomial, coefficient], index) => {
    const size = Number(Math.abs(coefficient).toPrecision(digits));
    const factors = powersOf(monomial).map(([variable, power]) => names[variable] + (power > 1 ? `^${power}` : ''));
    if (size !== 1 || monomial === '') factors.unshift(String(size));
    const sign = index === 0 ? (coefficient < 0 ? '-' : '') : coefficient < 0 ? ' - ' : ' + ';
    return sign + factors.join('*');
  });
  return parts.join('') || '0';
}
