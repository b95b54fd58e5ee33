import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../testing/run-cli.ts';
import { checkWritable, readJson, writeFileAtomically } from './files.ts';

vi.mock('node:fs', async (original) => {
  const actual = await original<typeof fs>();
  return { ...actual, writeFileSync: vi.fn(actual.writeFileSync) };
});

const scratch = scratchFolder();

function fileWith(contents: string) {
  const folder = fs.mkdtempSync(join(scratch, 'case-'));
  const path = join(folder, 'weights.csv');
  fs.writeFileSync(path, contents, { mode: 0o600 });
  return { folder, path };
}

test('a write that fails halfway leaves the old file whole, and nothing beside it', () => {
  const { folder, path } = fileWith('old');
  vi.mocked(fs.writeFileSync).mockImplementationOnce((draft) => {
    fs.appendFileSync(draft, 'ne');
    throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
  });
  expect(() => writeFileAtomically(path, 'new')).toThrow(`Cannot write ${path}: the disk is full.`);
  expect(fs.readFileSync(path, 'utf8')).toBe('old');
  expect(fs.readdirSync(folder)).toEqual(['weights.csv']);
});

test('a private file stays private, and a link to it stays a link', () => {
  const { folder, path } = fileWith('old');
  const link = join(folder, 'latest.csv');
  fs.symlinkSync(path, link);
  writeFileAtomically(link, 'new');
  expect(fs.readFileSync(path, 'utf8')).toBe('new');
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
});

test('a path that cannot be written is refused in advance', () => {
  const { folder, path } = fileWith('old');
  expect(() => checkWritable(join(folder, 'absent', 'out.csv'))).toThrow('no such file or folder');
  expect(() => checkWritable(folder)).toThrow('it is a folder');
  expect(() => checkWritable(`${folder}/./weights.csv`, [path])).toThrow('already uses that file');
  expect(() => checkWritable(path, [folder])).toThrow('already uses that file');
  expect(() => checkWritable(path)).not.toThrow();
});

test('JSON is read past a byte order mark, and damage names the file', () => {
  expect(readJson(fileWith('\uFEFF{"a": 1}').path)).toEqual({ a: 1 });
  expect(() => readJson(fileWith('{"a": ').path)).toThrow(/weights\.csv is not valid JSON/);
});
