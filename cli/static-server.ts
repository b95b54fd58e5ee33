import { once } from 'node:events';
import { createReadStream, existsSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream';
import { InputError } from '../data/input-error.ts';

const LOOPBACK = '127.0.0.1';

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.ico': 'image/x-icon',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

export interface Site {
  url: string;
  close: () => void;
}

/** Serves a folder to this machine alone, as a plain static host would. Port 0 takes any free port. */
export async function serveFolder(folder: string, port: number, basePath: string = '/'): Promise<Site> {
  const root = resolve(folder);
  if (!existsSync(join(root, 'index.html'))) throw new InputError(`${root} holds no built app. Run "npm run build".`);
  const server = createServer((request, response) => respond(root, basePath, request, response));
  await once(server.listen(port, LOOPBACK), 'listening');
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${basePath}`,
    close: () => server.close().closeAllConnections(),
  };
}

function respond(root: string, basePath: string, request: IncomingMessage, response: ServerResponse): void {
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    return;
  }
  const path = request.url?.startsWith(basePath) ? findFile(root, request.url.slice(basePath.length - 1)) : null;
  if (path === null) {
    response.writeHead(404, { 'Content-Type': CONTENT_TYPES['.txt'] }).end('Not found');
    return;
  }
  response.writeHead(200, {
    'Content-Type': CONTENT_TYPES[extname(path)] ?? 'application/octet-stream',
    'Content-Length': statSync(path).size,
    'Cache-Control': 'no-cache',
    'X-Content-Type-Options': 'nosniff',
  });
  // A failed transfer closes the connection, and the browser reports it.
  pipeline(createReadStream(path), response, () => {});
}

/** The file that `url` names, or null where there is none inside `root`. */
function findFile(root: string, url: string): string | null {
  let name: string;
  try {
    name = decodeURIComponent(url.split('?')[0]);
  } catch {
    return null;
  }
  const path = join(root, name.endsWith('/') ? `${name}index.html` : name);
  return path.startsWith(root + sep) && existsSync(path) && statSync(path).isFile() ? path : null;
}
