import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../data/input-error.ts';
import { seededRandom } from '../../data/random.ts';
import { cycle, entry, theta, writeSdpa } from '../../testing/sdp-families.ts';
import { hasSharedData, readSharedJson, sharedPath } from '../../testing/shared-data.ts';
import { sdpaAnswer, sdpaSettings } from './sdpa-answer.ts';
import { readSdpa } from './sdpa.ts';
import { solveSdp } from './solve.ts';

const answer = (text) => sdpaAnswer(solveSdp(readSdpa(text), sdpaSettings(1e-6)), 1e-6);

/** Minimize x₁ + 4x₂ subject to x₁x₂ ≥ 1 and x₁ ≤ 1. */
const EXAMPLE = `"A comment
* and another
2 = mDIM
2=nBLOCK
(2, -1) = bLOCKsTRUCT
{+1.0,
 0.4D+01}

0 1 2 1 -1
0 2 1 1 -1.
1 1 1 1 1e0 * a remark
1\t2\t1\t1\t-1
2,1,2,2,.1E1
`;

describe('readSdpa', () => {
  it.each(['\n', '\r\n', '\r'])('reads comments, labels, punctuation and the line ending %j', (ending) => {
    expect(readSdpa(EXAMPLE.replaceAll('\n', ending))).toEqual({
      blocks: [
        { kind: 'psd', size: 2 },
        { kind: 'nonnegative', size: 1 },
      ],
      objective: [entry(1, 0, 1), entry(0, 0, 1, 1)],
      constraints: [
        { entries: [entry(0, 0, 1), entry(0, 0, -1, 1)], rhs: 1 },
        { entries: [entry(1, 1, 1)], rhs: 4 },
      ],
    });
  });

  it("answers in SDPA's signs", () => {
    const { objective, x } = answer(EXAMPLE);
    expect(objective).toBeCloseTo(5, 6);
    expect([...x]).toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6)]);
  });

  it.each([
    ['', /Line 1: the file ends in the number of constraint matrices/],
    ['date,price\n', /Line 1: "date" in the number/],
    ['1\n1\n0\n1\n', /Line 3: the size of a block is 0/],
    ['1\n1\n2 2\n1\n', /Line 3: .* more numbers/],
    ['9999999999\n1\n2\n1 2\n', /Line 4: the file ends in the objective vector, after 2 of 9999999999/],
    ['1\n1\n2\n1\n', /Line 4: the file ends before any matrix entry/],
    [`${EXAMPLE}1 1 2`, /Line 14: an entry has 5 fields/],
    [`${EXAMPLE}1 1 2 2 0,5`, /Line 14: .* this has 6/],
    [`${EXAMPLE}3 1 1 1 1`, /Line 14: the matrix number is 3/],
    [`${EXAMPLE}1 3 1 1 1`, /Line 14: the block number is 3/],
    [`${EXAMPLE}1 1 0 1 1`, /Line 14: the row is 0/],
    [`${EXAMPLE}1 1 1 1.5 1`, /Line 14: the column is 1.5/],
    [`${EXAMPLE}1 1 2 2 1e999`, /Line 14: "1e999" in an entry/],
    [`${EXAMPLE}1 1 2 2 0x10`, /Line 14: "0x10" in an entry/],
    [`${EXAMPLE}0 1 1 2 7`, /Line 14: .* already on line 9/],
    ['1\n1\n-2\n1\n1 1 1 2 1', /Line 5: block 1 is diagonal/],
    ['1\n1\n1000000000\n1\n1 1 1 1 1', /needs .* GB/],
  ])('names the fault (%#)', (text, message) => {
    expect(() => answer(text)).toThrow(message);
  });

  it('gives an answer or a clear error for any damaged file', () => {
    const random = seededRandom(6);
    const pieces = [
      '',
      ' ',
      '\n',
      '-',
      '0',
      '3',
      '.',
      'e',
      'e300',
      'e-300',
      'e49',
      'e-150',
      '99999999',
      '"',
      '{',
      'NaN',
      '\0',
      '=',
    ];
    const sources = [EXAMPLE, writeSdpa(theta(4, cycle(4)))];
    const outcomes = new Set();
    for (let trial = 0; trial < 4000; trial++) {
      let text = sources[trial % 2];
      for (let edits = 1 + random.integer(3); edits > 0; edits--) {
        const place = random.integer(text.length);
        text = text.slice(0, place) + pieces[random.integer(pieces.length)] + text.slice(place + random.integer(3));
      }
      let result;
      try {
        result = answer(text);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      outcomes.add(result?.status ?? 'refused');
      if (result && result.status !== 'infeasible')
        expect(Number.isFinite(result.objective + result.gap), text).toBe(true);
    }
    expect([...outcomes]).toEqual(expect.arrayContaining(['optimal', 'infeasible', 'refused']));
  });
});

describe.skipIf(!hasSharedData)('SDPLIB', () => {
  const optima = hasSharedData ? readSharedJson('sdplib/optima.json') : {};

  it.each(Object.entries(optima))('solves %s', (name, { status, optimum, published, csdp }) => {
    const result = answer(readFileSync(sharedPath(`sdplib/${name}.dat-s`), 'utf8'));
    if (status !== 'optimal') return expect(`${result.infeasible} ${result.status}`).toBe(status);
    expect(result.status).toBe('optimal');
    const tolerance = ['hinf1', 'hinf9', 'qap6'].includes(name) ? 1e-4 : 1e-6;
    // gpp100 is printed as −44.9435, which is 1.1e-6 from its optimum, so CSDP's eight digits stand in for it.
    const reference = name === 'gpp100' ? csdp.dual : optimum;
    expect(Math.abs(result.objective / reference - 1), published).toBeLessThan(tolerance);
  });
});
