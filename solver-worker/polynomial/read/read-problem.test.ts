import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../data/input-error.ts';
import { seededRandom } from '../../../data/random.ts';
import { hasSharedData, sharedPath } from '../../../testing/shared-data.ts';
import { formatPolynomial } from '../algebra/format.ts';
import { norm } from '../algebra/polynomial.ts';
import { polynomialsOf } from '../problem.ts';
import { readProblem } from './read-problem.ts';

function summary(text) {
  const { sense, objective, inequalities, equalities, variables } = readProblem(text);
  const show = (p) => formatPolynomial(p, variables.map(({ name }) => name), 12); // prettier-ignore
  return [
    `${sense} ${show(objective)}`,
    ...inequalities.map((g) => `${show(g)} >= 0`),
    ...equalities.map((h) => `${show(h)} = 0`),
    ...variables.map(({ name, lower, upper }) => `${name} [${lower}, ${upper}]`),
  ];
}

const TEXT = `minimize (x - 1)^2 - 3*x*y   # a comment
subject to
  budget: x + 2*y <= 4
  x*y = 0.5
  0 <= x <= 2
  y >= -1
`;
const JSON_TEXT = `{
  "name": "sample",
  "variables": [{"name": "x", "lower": 0, "upper": 2}, {"name": "y", "lower": -1, "upper": null}],
  "minimize": "(x - 1)^2 - 3*x*y",
  "subjectTo": ["x + 2*y <= 4", "x*y = 0.5"]
}`;
const GAMS = `* A comment; with = signs
$ontext
x.up = 99;
$offtext
Variables x, objvar "the cost", y;
Positive Variables x;
Equations e1, e2, e3;
e1.. -2*(sqr(x - 1) - 3*X*y) + 2*objvar =E= 0;
e2.. x + 2*
     y =L= 4;
e3.. POWER(x, 1)*y**1 =e= .5;
x.up = 2; y.lo = -1; y.up = +inf; x.l = 1;
Model m / all /;
m.limrow=0; m.limcol=0;
$if NOT '%gams.u1%' == '' $include '%gams.u1%'
Solve m using %NLP% minimizing objvar;
`;
const EXPECTED = [
  'minimize x^2 - 3*x*y - 2*x + 1',
  '-x - 2*y + 4 >= 0',
  'x*y - 0.5 = 0',
  'x [0, 2]',
  'y [-1, Infinity]',
];
const FORMATS = [['text', TEXT], ['JSON', JSON_TEXT], ['GAMS', GAMS]]; // prettier-ignore

describe('the readers', () => {
  it.each(FORMATS)('read %s, however it was saved or copied', (_, text) => {
    for (const saved of [
      text,
      `\ufeff${text.replaceAll('\n', '\r\n')}\u001a`,
      text.replaceAll('\n', ' \r'),
      `\`\`\`text\n// Copied\n${text}\n\`\`\``,
    ]) {
      expect(summary(saved)).toEqual(EXPECTED);
    }
  });

  it.each([
    'Min: (x−1)² − 3x·y s.t. x + 2y ≤ 4, x×y == 1/2; x ∈ [0, 2]; −1 ≤ y ≤ ∞',
    'minimise (x - 1)(x - 1)\n - 3*x*y\nsuch that\n x +\n 2*y\n <= 4\n x*y = 5e-1\nbounds\n 2 >= x >= 0\n y >= -1\nend',
  ])('read text as people type it: %s', (text) => expect(summary(text)).toEqual(EXPECTED));

  it('follow the usual precedence', () => {
    expect(summary('max -x^2 + 2^3^2*x - 6/3*y - -1')[0]).toBe('maximize -x^2 + 512*x - 2*y + 1');
  });

  it('start a new constraint at a line that begins with a sign', () => {
    expect(summary('min x s.t. x + y <= 1\n-x + y <= 2').slice(1, 3)).toEqual(['-x - y + 1 >= 0', 'x - y + 2 >= 0']);
  });

  it('give bounds to every name of a list', () => {
    expect(summary('min x s.t. 0 <= x, y <= 1; z, w >= 2').slice(1)).toEqual([
      'x [0, 1]',
      'y [0, 1]',
      'z [2, Infinity]',
      'w [2, Infinity]',
    ]);
  });

  it('keep the bounds of a GAMS objective variable, and only the equations of the model', () => {
    const model = 'Variables z; Binary Variable b; Equations e, f; e.. z =E= 3*b; f.. b =E= 0; z.up = 2; Model m /e/;';
    expect(summary(`${model} Solve m maximizing z using minlp;`)).toEqual([
      'maximize 3*b',
      '-3*b + 2 >= 0',
      'b^2 - b = 0',
      'b [0, 1]',
    ]);
  });

  it.each([
    ['minimize x +\nsubject to x >= 0', 'Line 2, column 1: expected a number or a variable'],
    ['minimize x\nsubject to\n  x + * y <= 1', 'Line 3, column 7: expected a number'],
    ['minimize (x + 1', 'Line 1, column 16: expected ")"'],
    ['minimize x 🙂', 'Line 1, column 12: the character "🙂"'],
    ['minimize x y', 'Line 1, column 12: expected an operator'],
    ['x^2', 'Line 1, column 1: expected "minimize"'],
    ['minimize x^0.5', 'Line 1, column 11: the power 0.5 is not polynomial'],
    ['minimize 1/x', 'Line 1, column 12: division by a variable'],
    ['minimize 2^x', 'a variable in an exponent'],
    ['minimize x + log(x)', 'Line 1, column 14: log of a variable is not polynomial'],
    ['minimize 1/2x', 'unclear what is divided'],
    ['minimize x^1e9', 'the degree passes 100'],
    ['minimize 1e999*x', 'too large'],
    ['minimize (a+b+c+d+e+f+g+h+i+j)^40', 'over a million terms'],
    [`minimize ${'('.repeat(9000)}x`, 'nested more than'],
    ['minimize x s.t. x <= 1,5', 'Line 1, column 23: a number cannot hold a comma'],
    ['minimize x s.t. x < 1', 'strict inequality'],
    ['minimize x s.t. x <= 1\n - y\n - z <= 3', 'Line 2, column 2: it is unclear which constraint'],
    [' \n', 'empty'],
    [JSON_TEXT.replace('"x*y = 0.5"', '"x*\\u0079 = z"'), 'Line 5, column 45: "z" is not among'],
    [JSON_TEXT.replace('0.5"]', '0.5",]'), 'Line 5, column 45: this is not valid JSON'],
    [JSON_TEXT.replace('subjectTo', 'constraints'), 'Constraints go in "subjectTo"'],
    [JSON_TEXT.replace('"upper": 2', '"ub": 2'), 'not "ub"'],
    [JSON_TEXT.replace('"name": "sample"', '"minimize": "x"'), 'Line 4, column 3: the key "minimize" appears twice'],
    [GAMS.replace('y**1', 'y**0.6'), 'Line 11, column 19: the power 0.6 is not polynomial'],
    [GAMS.replace('Positive', 'Integer'), 'Line 6, column 1: integer variables'],
    [GAMS.replace('x.up = 2', 'w.up = 2'), 'Line 12, column 1: the variable "w" is not declared'],
    [GAMS.replace('x.l = 1;', 'x.l = 1\nx.lo = 1;'), 'Line 13, column 1: expected ";"'],
    [GAMS.replace(/Solve.*/, ''), 'no Solve statement'],
    [`$include bounds.gms\n${GAMS}`, 'Line 1, column 1: other files'],
  ])('name the fault in case %#', (text, message) => {
    expect(() => readProblem(text)).toThrow(InputError);
    expect(() => readProblem(text)).toThrow(message);
  });

  it.each(FORMATS)('give a problem or a placed error for damaged %s', (_, sample) => {
    const random = seededRandom(11);
    const pieces = [
      ...'()[]{}^*/+-=<>,;:."\\$#\n 0ex\u0000\ud800²',
      '..',
      '**',
      '1e308',
      '^99',
      'inf',
      'null',
      '=E=',
      'subject to',
      '__proto__',
    ];
    const outcomes = { read: 0, refused: 0 };
    for (let trial = 0; trial < 2500; trial++) {
      let text = sample;
      for (let edits = 1 + random.integer(3); edits > 0; edits--) {
        const [at, from] = [random.integer(text.length + 1), random.integer(text.length)];
        const inserted = ['', pieces[random.integer(pieces.length)], text.slice(from, from + 12)][random.integer(3)];
        text = text.slice(0, at) + inserted + text.slice(at + random.integer(4));
      }
      let problem;
      try {
        problem = readProblem(text);
      } catch (error) {
        if (!(error instanceof InputError && /^Line \d+, column \d+: \S/.test(error.message))) throw error;
        outcomes.refused++;
        continue;
      }
      expect(polynomialsOf(problem).every((p) => Number.isFinite(norm(p)))).toBe(true);
      expect(problem.variables.every(({ lower, upper }) => lower < Infinity && upper > -Infinity)).toBe(true);
      outcomes.read++;
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(50);
  });
});

describe.skipIf(!hasSharedData)('GLOBALLib models', () => {
  it.each(['st_e05', 'meanvar'])('reads %s.gms as its JSON twin', (name) => {
    const read = (path) => summary(readFileSync(sharedPath(path), 'utf8'));
    expect(read(`pop/gams/${name}.gms`)).toEqual(read(`pop/table1/${name}.json`));
  });
});
