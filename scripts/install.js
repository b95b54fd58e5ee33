// Installs the locked dependencies where any is missing. Plain JavaScript, because on a fresh clone tsx is missing too.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @type {(path: string) => any} */
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

const missing = Object.entries(readJson('package-lock.json').packages).some(([folder, { version, optional }]) => {
  const manifest = `${folder}/package.json`;
  return folder !== '' && !optional && (!existsSync(manifest) || readJson(manifest).version !== version);
});

if (missing) {
  console.error('Installing dependencies…');
  // No dependency needs its install script. The other flags undo what an outer `npm install` or `npm pack` passes down.
  const command = 'npm ci --ignore-scripts --include=dev --global=false --dry-run=false --no-audit --no-fund';
  process.exitCode = spawnSync(command, { shell: true, stdio: ['ignore', process.stderr, process.stderr] }).status ?? 1;
}
