import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import type { CliRun } from './run-cli.ts';

export interface Background {
  child: ChildProcessWithoutNullStreams;
  /** The first match in what it has printed, on either stream. Rejects if it exits first. */
  printed: (pattern: RegExp) => Promise<string>;
  exited: Promise<CliRun>;
}

/** Starts Node, and ends it when the current test does. */
export function startNode(args: readonly string[]): Background {
  const child = spawn(process.execPath, args);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  const streams = ['stdout', 'stderr'] as const;
  for (const name of streams) child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text));
  const exited = once(child, 'close').then(([status]) => ({ status, ...output }));

  const printed = (pattern: RegExp): Promise<string> =>
    new Promise((resolve, reject) => {
      const look = (): void => {
        const match = pattern.exec(output.stdout + output.stderr);
        if (match) resolve(match[0]);
      };
      for (const name of streams) child[name].on('data', look);
      look();
      void exited.then((run) => reject(new Error(`It ended without printing ${pattern}: ${JSON.stringify(run)}`)));
    });
  return { child, printed, exited };
}
