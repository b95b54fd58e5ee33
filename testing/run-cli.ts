import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

const TIMEOUT_MS = 230_000;
const MAX_OUTPUT_BYTES = 2 ** 28;

export interface CliRun {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Node's arguments for the command line: the build where `npm test` names it, and the sources otherwise. */
export const CLI_ARGUMENTS: string[] = process.env.COMOMENT_BUILT_CLI
  ? [process.env.COMOMENT_BUILT_CLI]
  : ['--import', 'tsx', fileURLToPath(new URL('../cli/main.ts', import.meta.url))];

export function runCli(...args: string[]): CliRun {
  const options = { encoding: 'utf8', timeout: TIMEOUT_MS, maxBuffer: MAX_OUTPUT_BYTES } as const;
  return spawnSync(process.execPath, [...CLI_ARGUMENTS, ...args], options);
}

/** The parsed answer under `--json`. Throws unless the exit status is 0. */
export function runCliJson<Answer>(...args: string[]): Answer {
  const { status, stdout, stderr } = runCli(...args, '--json');
  if (status !== 0) throw new Error(`comoment ${args.join(' ')} exited with ${status}:\n${stderr}`);
  return JSON.parse(stdout) as Answer;
}

/** An empty folder that is removed after the file's tests. Call it at the top of a test file. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'comoment-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
