import * as z from 'zod/mini';

const index = z.int().check(z.nonnegative());
const nonNegative = z.number().check(z.nonnegative());
/** One check for a whole list, since a proof can hold a million numbers. */
const numbers = z.custom<number[]>((value) => Array.isArray(value) && value.every(Number.isFinite));
const slack = z.object({ kind: z.enum(['one', 'share', 'cap', 'row']), index });
const multipliers = z.array(z.object({ slack, value: nonNegative }));
const squares = z.array(z.object({ slack, support: z.array(index), factor: z.array(numbers) }));

/** Every number is finite, and every multiplier has the sign that the proof needs. */
export const regionProofSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('tangent'), anchor: numbers, multipliers }),
  z.object({ kind: z.literal('quadratic'), anchor: numbers, multipliers, shift: nonNegative }),
  z.object({ kind: z.literal('cubic'), anchor: numbers, slopes: numbers, squares }),
]);
