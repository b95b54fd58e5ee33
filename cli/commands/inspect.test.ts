import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { describe, expect, it, vi } from 'vitest';
import { runCli, runCliJson, scratchFolder } from '../../testing/run-cli.ts';
import { hasSharedData, readSharedJson, sharedPath } from '../../testing/shared-data.ts';
import { registerInspect } from './inspect.ts';

const folder = scratchFolder();
const write = (name: string, text: string): string => {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
};

/** In this process, which saves starting Node for each file. */
async function inspect(...args: string[]): Promise<string> {
  const output = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  const notes = vi.spyOn(console, 'error').mockReturnValue();
  try {
    const program = new Command().exitOverride();
    registerInspect(program);
    await program.parseAsync(['inspect', ...args], { from: 'user' });
    return output.mock.calls.map(([text]) => text).join('');
  } finally {
    output.mockRestore();
    notes.mockRestore();
  }
}

describe('comoment inspect', () => {
  it('joins the files of a folder', () => {
    mkdirSync(join(folder, 'downloads'));
    write('downloads/X.csv', 'Date,Close\n1999-01-15,6\n1999-01-08,4\n1999-01-01,5');
    write('downloads/Y.csv', 'Datum;Kurs\n01.01.1999;2,0\n08.01.1999;2,5\n15.01.1999;2,5');
    write('downloads/.hidden.csv', 'junk');
    expect(runCliJson('inspect', join(folder, 'downloads'))).toMatchObject({
      kind: 'prices',
      assets: ['X', 'Y'],
      frequency: 'weekly',
      firstDate: '1999-01-01',
      lastDate: '1999-01-15',
      returns: [
        [expect.closeTo(-0.2, 12), 0.25],
        [0.5, 0],
      ],
      notes: ['X.csv: Rows were newest first.'],
    });
  });

  it('names the flag that settles an ambiguous file, and obeys it', async () => {
    const path = write('open.csv', 'Date,X\n01/02/2024,5\n01/03/2024,6\n01/04/2024,5.5');
    const { status, stdout, stderr } = runCli('inspect', path);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain('--date-order dmy  (day first: 2024-02-01)');
    expect(await inspect(path, '--date-order', 'dmy')).toContain('Frequency: monthly, 12 periods a year');
    const options = write('options.json', '{ "files": { "open.csv": { "dateOrder": "mdy" } } }');
    expect(await inspect(path, '--read-options', options)).toContain('Dates: 2024-01-02 to 2024-01-04');
    await expect(inspect(path, '--from', 'May')).rejects.toThrow(/from/);
  });
});

describe.skipIf(!hasSharedData)("vendors' own files", () => {
  const expected = hasSharedData
    ? readSharedJson<Record<string, Record<string, unknown>>>('exports/expected.json')
    : {};
  it.each(Object.keys(expected))('%s', async (name) => {
    const { returns: count, firstReturn, lastReturn, priceColumn, ...facts } = expected[name];
    const answer = JSON.parse(await inspect(sharedPath(`exports/${name}`), '--json'));
    expect(answer).toMatchObject(facts);
    expect(answer.returns).toHaveLength(count as number);
    expect(answer.returns[0][0]).toBeCloseTo(firstReturn as number, 11);
    expect(answer.returns.at(-1)[0]).toBeCloseTo(lastReturn as number, 11);
    if (priceColumn) expect(answer.priceColumn ?? answer.assets[0]).toBe(priceColumn);
  });
});
