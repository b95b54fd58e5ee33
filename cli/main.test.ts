import { expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { runCli } from '../testing/run-cli.ts';

test('every command in the help has help of its own, with examples', () => {
  const { status, stdout } = runCli('--help');
  expect(status).toBe(0);
  const commands = [...stdout.matchAll(/^ {2}(\w+) \[options]/gm)].map((match) => match[1]);
  expect(commands).toEqual(expect.arrayContaining(['optimize', 'verify', 'inspect', 'pop', 'sdp', 'serve']));
  for (const command of commands) {
    expect(runCli(command, '--help').stdout).toMatch(new RegExp(`Examples:\\n[^]*  comoment ${command}\\b`));
  }
});

test('prints its version', () => {
  expect(runCli('--version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

test.each([
  [[], 'Usage: comoment'],
  [['optimise'], 'Did you mean optimize?'],
  [['optimize'], "missing required argument 'files'"],
  [['serve', '--port', '70000'], 'from 0 to 65535'],
])('wrong usage %j exits with 2', (args, message) => {
  expect(runCli(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
