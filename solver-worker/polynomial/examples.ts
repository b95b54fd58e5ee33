export interface Example {
  id: string;
  title: string;
  text: string;
  y?: string[];
  start?: number[];
}

const STATIONS = 60;

/** Sixty double wells in a row, each pulled by its neighbours and tilted by a fixed pattern. */
function chainOfWells(): string {
  const tilt = (i: number): number => ((7 * i) % 11) / 10 - 0.45;
  const signed = (value: number): string => `${value < 0 ? '-' : '+'} ${Math.abs(value).toFixed(2)}`;
  const stations = Array.from({ length: STATIONS }, (_, i) => i + 1);
  const terms = stations.map(
    (i) => `(x${i}^2 - 1)^2 ${signed(tilt(i))}*x${i}${i < STATIONS ? ` + 0.3*x${i}*x${i + 1} +` : ''}`,
  );
  return `# Each variable has two wells, so there are up to 2^${STATIONS} local minima.
# The hierarchy does not fit in memory. The partition cuts the chain up.
minimize
  ${terms.join('\n  ')}
subject to
  -2 <= ${stations.map((i) => `x${i}`).join(', ')} <= 2
`;
}

export const EXAMPLES: readonly Example[] = [
  {
    id: 'paper',
    title: "The paper's Example 4.1",
    y: ['x1', 'x3'],
    start: [1, 0],
    text: `# Example 4.1 of Kleniati, Parpas and Rustem (2009): a concave objective.
minimize
  -0.5*(x1^2 + x2^2 + x3^2 + x4^2 + x5^2)
  - 10.5*x1 - 7.5*x2 - 3.5*x3 - 2.5*x4 - 1.5*x5 - 10*x6
subject to
  6*x1 + 3*x2 + 3*x3 + 2*x4 + x5 <= 6.5
  10*x1 + 10*x3 + x6 <= 20
  0 <= x1, x2, x3, x4, x5 <= 1
  0 <= x6 <= 20
`,
  },
  {
    id: 'trap',
    title: "A trap for the paper's shortcut",
    y: ['y'],
    start: [0],
    text: `# At y = 0 the best x is 0. The footnote method keeps that x in its cut, sees
# nothing to gain from y, and stops at 0. The minimum is -1, at x = y = 1.
minimize
  x + y - 3*x*y
subject to
  0 <= x, y <= 1
`,
  },
  {
    id: 'blending',
    title: 'Blending through a shared tank',
    text: `# Two crudes (3.2% and 0.9% sulphur) mix in one tank, whose sulphur is s.
# The tank and a third crude (2%) feed two products, each with a sulphur limit.
maximize
  10*(t1 + c1) + 16*(t2 + c2) - 6*a - 15*b - 11*(c1 + c2)
subject to
  flow:     a + b = t1 + t2
  sulphur:  3.2*a + 0.9*b = s*(t1 + t2)
  regular:  s*t1 + 2*c1 <= 2.6*(t1 + c1)
  premium:  s*t2 + 2*c2 <= 1.4*(t2 + c2)
  t1 + c1 <= 150
  t2 + c2 <= 180
  0.9 <= s <= 3.2
  a, b, t1, t2, c1, c2 >= 0
`,
  },
  {
    id: 'minimizers',
    title: 'Four minimizers',
    text: `# The circle meets the hyperbola in four points. The hierarchy finds them all.
minimize
  (x^2 + y^2 - 5)^2 + (x*y - 2)^2
subject to
  -3 <= x, y <= 3
`,
  },
  { id: 'chain', title: `A chain of ${STATIONS} variables`, text: chainOfWells() },
  {
    id: 'infeasible',
    title: 'No feasible point',
    text: `# In the unit ball, x*y + y*z + z*x is at most 1.
minimize
  x + y + z
subject to
  x^2 + y^2 + z^2 <= 1
  x*y + y*z + z*x >= 1.01
`,
  },
];
