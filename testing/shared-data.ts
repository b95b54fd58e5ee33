import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const SHARED = fileURLToPath(new URL('../../shared/', import.meta.url));

/** Real test data lives beside the checkout, because it belongs to other people. Tests that need it skip without it. */
export const hasSharedData: boolean = existsSync(SHARED);

export function sharedPath(relativePath: string): string {
  return SHARED + relativePath;
}

export function readSharedJson<Contents>(relativePath: string): Contents {
  return JSON.parse(readFileSync(sharedPath(relativePath), 'utf8')) as Contents;
}
