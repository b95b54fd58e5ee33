import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '../../solver-worker/polynomial/examples.ts';
import { runCli, runCliJson, scratchFolder } from '../../testing/run-cli.ts';

const folder = scratchFolder();
function file(name, contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

describe('comoment pop', () => {
  it('answers in JSON, from a file that Notepad saved as UTF-16', () => {
    const path = file('paper.txt', Buffer.from(`\ufeff${EXAMPLES[0].text.replaceAll('\n', '\r\n')}`, 'utf16le'));
    const answer = runCliJson('pop', path, '--y', 'x1,x3', '--start', '1,0');
    expect(answer).toMatchObject({ status: 'optimal', value: expect.closeTo(-213, 8), point: { x1: 0, x6: 20 } });
    expect(answer.iterations[0]).toMatchObject({ value: expect.closeTo(-112.26, 2), seconds: expect.any(Number) });
    expect(answer.bound).toBeLessThanOrEqual(-213);
  });

  it('labels the footnote method as unproven, and traces its cuts', () => {
    const { status, stdout } = runCli(
      'pop',
      file('trap.txt', EXAMPLES[1].text),
      '--method',
      'footnote',
      '--y',
      'y',
      '--start',
      '0',
      '--trace',
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/z1 ≥ [^]*Unproven[^]*Claimed bound/);
  });

  it('counts infeasible as an answer', () => {
    expect(runCliJson('pop', file('none.txt', 'minimize x subject to x^2 <= -1')).status).toBe('infeasible');
  });

  it('names the place of a syntax error', () => {
    const { status, stdout, stderr } = runCli('pop', file('bad.txt', 'minimize x\nsubject to\n  x^1.5 <= 2'));
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain('Line 3, column 4');
  });
});
