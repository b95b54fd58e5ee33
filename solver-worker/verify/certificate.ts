import * as z from 'zod/mini';
import { InputError } from '../../data/input-error.ts';
import { Settings } from '../../data/problem/settings.ts';
import { validate } from '../../data/problem/validate.ts';

export const CERTIFICATE_FORMAT = 'comoment-certificate';
export const CERTIFICATE_VERSION = 1;

const numbers = z.array(z.number());
const index = z.int().check(z.gte(0));
const json = z.record(z.string(), z.unknown());

/** A multiple of one function's minorant: |x| ≥ sign·x at each kink, and q² ≥ 2·level·q − level² on the diagonal. */
const Term = z.strictObject({ multiplier: z.number(), signs: z.optional(numbers), level: z.optional(z.number()) });
export type Term = z.infer<typeof Term>;

const LimitTerm = z.extend(Term, { limit: index });
export type LimitTerm = z.infer<typeof LimitTerm>;

/** Without an objective, a positive bound proves that the region holds no feasible portfolio. */
const Lagrangian = z.strictObject({
  objective: z.nullable(Term),
  shortfalls: z.array(Term),
  limits: z.array(LimitTerm),
  rows: z.array(LimitTerm),
  /** The limit on distance whose trades the proof takes as its coordinates. */
  ball: z.optional(index),
});
export type Lagrangian = z.infer<typeof Lagrangian>;

const TreeNode = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('split'), asset: index, at: z.number() }),
  z.strictObject({ kind: z.literal('hold'), asset: index }),
  z.strictObject({ kind: z.literal('void') }),
  z.extend(Lagrangian, { kind: z.literal('bound'), proof: json }),
]);
export type TreeNode = z.infer<typeof TreeNode>;
export type Branch = Extract<TreeNode, { asset: number }>;
export type Leaf = Exclude<TreeNode, Branch>;

/** docs/certificate.md describes each field. */
const Certificate = z.strictObject({
  format: z.literal(CERTIFICATE_FORMAT),
  version: z.literal(CERTIFICATE_VERSION),
  data: z.strictObject({ assets: z.array(z.string()), periods: index, hash: z.string() }),
  reading: z.optional(json),
  settings: Settings,
  tolerance: z.number(),
  status: z.enum(['optimal', 'gap', 'infeasible']),
  score: z.nullable(z.number()),
  bound: z.nullable(z.number()),
  weights: z.nullable(numbers),
  tree: z.array(TreeNode),
  ideals: z.optional(z.array(z.strictObject({ weights: numbers, tree: z.array(TreeNode) }))),
});
export type Certificate = z.infer<typeof Certificate>;

/** Checks the shape only. Throws an InputError for another kind of file, a newer version, or a damaged one. */
export function parseCertificate(value: unknown): Certificate {
  const { format, version } = (value ?? {}) as { format?: unknown; version?: unknown };
  if (format !== CERTIFICATE_FORMAT) throw new InputError('This is not a Comoment certificate.');
  if (typeof version === 'number' && version > CERTIFICATE_VERSION) {
    throw new InputError(
      `This certificate has format version ${version}, and this Comoment reads up to ${CERTIFICATE_VERSION}. Update Comoment.`,
    );
  }
  return validate(Certificate, value, 'The certificate is damaged');
}
