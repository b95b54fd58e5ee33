import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../data/random.ts';
import { FAMILIES, randomProblem } from '../../../testing/polynomial-problems.ts';
import { evaluate } from '../algebra/polynomial.ts';
import { readProblem } from '../read/read-problem.ts';
import { Run } from '../run.ts';
import { decompose } from './decompose.ts';
import { RegionIteration } from './iteration.ts';
import { firstRegion } from './region.ts';

describe('cuts', () => {
  it('hold at every feasible point, whichever way they were made', () => {
    const checked = new Set();
    for (let seed = 0; seed < 36; seed++) {
      const random = seededRandom(seed);
      const problem = randomProblem(FAMILIES[seed % FAMILIES.length], 4, false, random);
      const run = new Run(readProblem(problem.text), {});
      if (!run.box) continue;
      const decomposition = decompose(run, run.box, { y: ['x0', 'x2'], start: [random.uniform(), random.uniform()] });
      const region = firstRegion(run.box, decomposition.start);
      const cuts = ['point', 'point', 'separate', 'separate', 'together'].flatMap((stage) => {
        const iteration = new RegionIteration(Object.assign(region, { stage }), decomposition, Infinity, run);
        iteration.makeCuts();
        iteration.solveMaster();
        return iteration.cuts;
      });

      const corner = () => Math.min(1, Math.max(0, 1.5 * random.uniform() - 0.25));
      for (let sample = 0; sample < 300; sample++) {
        const point = problem.project(problem.names.map(corner));
        if (problem.violation(point) > 1e-14) continue;
        const x = run.names.map((name) => point[problem.names.indexOf(name)]);
        const excesses = cuts.map(({ kind, source, subproblems, q, frame }) => {
          checked.add(`${kind} ${source}`);
          const shares = subproblems.map((k) => evaluate(decomposition.subproblems[k].system.objective, x));
          const ceiling = kind === 'optimality' ? shares.reduce((a, b) => a + b, 0) : 0;
          return evaluate(q, x.map((value, i) => frame.toScaled(i, value))) - q.error - ceiling; // prettier-ignore
        });
        expect(Math.max(...excesses), `seed ${seed}`).toBeLessThan(1e-11);
      }
    }
    expect(checked.size).toBe(4);
  });
});
