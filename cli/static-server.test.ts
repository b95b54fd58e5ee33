import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { scratchFolder } from '../testing/run-cli.ts';
import { serveFolder } from './static-server.ts';

const scratch = scratchFolder();
const folder = join(scratch, 'site');
mkdirSync(join(folder, 'assets'), { recursive: true });
writeFileSync(join(folder, 'index.html'), '<h1>Page</h1>');
writeFileSync(join(folder, 'assets', 'a b.wasm'), 'binary');
writeFileSync(join(scratch, 'site-notes.txt'), 'outside');
const site = await serveFolder(folder, 0, '/base/');
afterAll(site.close);

test('serves the index and assets on loopback, with their types', async () => {
  expect(site.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/base\/$/);
  expect(await (await fetch(`${site.url}?from=link`)).text()).toBe('<h1>Page</h1>');
  const asset = await fetch(`${site.url}assets/a%20b.wasm`);
  expect(asset.headers.get('content-type')).toBe('application/wasm');
  expect(await asset.text()).toBe('binary');
});

test.each(['absent.js', 'assets', 'assets/', '../index.html', '..%2Fsite-notes.txt', '%E0%A4%A', '%00'])(
  'has nothing at %s',
  async (path) => expect((await fetch(site.url + path)).status).toBe(404),
);

test('takes no uploads', async () => {
  expect((await fetch(site.url, { method: 'POST', body: 'x' })).status).toBe(405);
});

test('says so when the app is not built', async () => {
  await expect(serveFolder(scratch, 0)).rejects.toThrow('npm run build');
});
