/** `npm run bench [suite...] [-- --full]`: runs each suite in a process of its own, so that peak memory is its own. */
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { hasSharedData } from '../testing/shared-data.ts';
import { timed } from './measure.ts';
import { formatSeconds, printNote } from './report.ts';
import type { SuiteOptions } from './suite.ts';

interface Suite {
  title: string;
  needsSharedData: boolean;
}

/** Each is the module of that name in this folder, which exports `run`. */
const SUITES: Record<string, Suite> = {
  proofs: { title: 'Proofs at up to 49 assets', needsSharedData: true },
  large: { title: 'Proofs at 64 and 100 assets', needsSharedData: true },
  huge: { title: 'Proofs at 471 assets', needsSharedData: true },
  growth: { title: 'Growth with periods and assets', needsSharedData: true },
  slsqp: { title: "Against SciPy's SLSQP", needsSharedData: true },
  dense: { title: 'Against CSDP on the dense relaxation', needsSharedData: true },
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

/** Bundled like the product: tsx would add its own memory, and slow every closure by naming it. */
async function bundle(name: string): Promise<string> {
  const entryFileNames = `${name}.built.js`;
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    build: {
      ssr: `bench/${name}.ts`,
      outDir: 'bench',
      emptyOutDir: false,
      rolldownOptions: { output: { entryFileNames, codeSplitting: false } },
    },
  });
  return `./bench/${entryFileNames}`;
}

async function runSuite(name: string, options: SuiteOptions): Promise<void> {
  console.log(`\n## ${SUITES[name].title}`);
  if (SUITES[name].needsSharedData && !hasSharedData) return printNote('Skipped: its data in ../shared is absent.');
  const built = await bundle(name);
  const script = `import('${built}').then((suite) => suite.run(${JSON.stringify(options)}))`;
  const { value, seconds } = await timed(() =>
    spawnSync(process.execPath, ['--input-type=module', '--eval', script], { stdio: 'inherit' }),
  );
  rmSync(built);
  if (value.status !== 0) process.exitCode = 1;
  printNote(`\`npm run bench ${name}${options.full ? ' -- --full' : ''}\` took ${formatSeconds(seconds)}.`);
}

const { values: options, positionals: named } = parseArgs({
  allowPositionals: true,
  options: { full: { type: 'boolean', default: false } },
});
const unknown = named.find((name) => !Object.hasOwn(SUITES, name));

if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from: ${Object.keys(SUITES).join(', ')}.`);
  process.exitCode = 2;
} else {
  console.log(describeMachine());
  for (const name of named.length > 0 ? named : Object.keys(SUITES)) await runSuite(name, options);
}
