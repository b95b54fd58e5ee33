import { serveFolder } from '../../cli/static-server.ts';

/** Not the root, so that every test shows that the site works from a sub-path. */
const BASE_PATH = '/some/path/';

/** Playwright's global set-up: serves the production build on loopback, and returns the tear-down. */
export default async function serveApp(): Promise<() => void> {
  const site = await serveFolder(
    process.env.COMOMENT_APP ?? 'dist/app',
    Number(process.env.COMOMENT_PORT ?? 0),
    BASE_PATH,
  );
  process.env.COMOMENT_URL = site.url;
  return site.close;
}
