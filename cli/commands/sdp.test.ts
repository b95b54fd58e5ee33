import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli, runCliJson, scratchFolder } from '../../testing/run-cli.ts';
import { cycle, theta, writeSdpa } from '../../testing/sdp-families.ts';

const folder = scratchFolder();
const file = (name, text) => {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
};
const pentagon = file('pentagon.dat-s', writeSdpa(theta(5, cycle(5))));

describe('comoment sdp', () => {
  it("prints the optimum in SDPA's sign convention", () => {
    expect(runCliJson('sdp', pentagon)).toMatchObject({
      status: 'optimal',
      objective: expect.closeTo(Math.sqrt(5), 6),
      seconds: expect.any(Number),
    });
    expect(runCli('sdp', pentagon).stdout).toMatch(/^Optimal .*Objective +2\.23606/s);
  });

  it('reports a gap when time runs out', () => {
    expect(runCliJson('sdp', pentagon, '--time-limit', '0')).toMatchObject({ status: 'gap', reason: 'timeLimit' });
  });

  it('says which side is infeasible', () => {
    const contradiction = file('contradiction.dat-s', '1\n1\n-2\n1\n0 1 1 1 1\n1 1 1 1 1\n1 1 2 2 -1\n');
    expect(runCliJson('sdp', contradiction)).toMatchObject({
      status: 'infeasible',
      infeasible: 'primal',
      objective: null,
    });
  });

  it('refuses a damaged file, and names the line', () => {
    const { status, stdout, stderr } = runCli('sdp', file('damaged.dat-s', '1\n1\n2\n1\n1 1 3 1 1\n'));
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/Line 5: the row is 3/);
  });
});
