/** `npm run bench [suite...] [-- --full]`: runs each suite in a process of its own, so that peak memory is its own. */
import { spawnSync } from 'node:child_process';
import { cpus, totalmem, type } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { hasSharedData } from '../testing/shared-data.ts';
import { formatSeconds, printNote } from './report.ts';
import type { SuiteOptions } from './suite.ts';

interface Suite {
  title: string;
  needsSharedData: boolean;
  /** Set where the suite takes too long to run unless it is named. */
  onRequest?: boolean;
}

/** Each is the module of that name in this folder, which exports `run`. */
const SUITES: Record<string, Suite> = {
  sdplib: { title: 'SDPLIB against CSDP', needsSharedData: true },
  pop: { title: 'Polynomial problems', needsSharedData: true },
  reading: { title: 'Reading files', needsSharedData: false },
  analysis: { title: 'Analysis', needsSharedData: true },
  browser: { title: 'In the browser', needsSharedData: false },
};

function describeMachine(): string {
  const processors = cpus();
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${processors[0].model}, ${processors.length} cores, ${memory}, ${type()}, Node ${process.versions.node}.`;
}

function runInChild(name: string, full: boolean): void {
  console.log(`\n## ${SUITES[name].title}`);
  if (SUITES[name].needsSharedData && !hasSharedData) return printNote('Skipped: its data in ../shared is absent.');
  const start = performance.now();
  const args = [...process.execArgv, fileURLToPath(import.meta.url), '--in-process', name, ...(full ? ['--full'] : [])];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  printNote(
    `\`npm run bench ${name}${full ? ' -- --full' : ''}\` took ${formatSeconds((performance.now() - start) / 1000)}.`,
  );
}

const { values: flags, positionals: named } = parseArgs({
  allowPositionals: true,
  options: { full: { type: 'boolean', default: false }, 'in-process': { type: 'string' } },
});
const unknown = named.find((name) => !Object.hasOwn(SUITES, name));

if (flags['in-process']) {
  const suite = (await import(`./${flags['in-process']}.ts`)) as {
    run: (options: SuiteOptions) => Promise<void> | void;
  };
  await suite.run({ full: flags.full });
} else if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from: ${Object.keys(SUITES).join(', ')}.`);
  process.exitCode = 2;
} else {
  console.log(describeMachine());
  const names = named.length > 0 ? named : Object.keys(SUITES).filter((name) => !SUITES[name].onRequest);
  for (const name of names) runInChild(name, flags.full);
}
