import { spawnSync } from 'node:child_process';
import { printNote } from './report.ts';

/** Our solver runs on one thread, so the peers do too. OpenBLAS picks its own best kernel. */
const { OPENBLAS_CORETYPE: _coreType, OPENBLAS_L2_SIZE: _cacheSize, ...inherited } = process.env;
export const PEER_ENVIRONMENT: NodeJS.ProcessEnv = { ...inherited, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };

/** Whether `csdp` can be run. If not, prints how to install it. */
export function hasCsdp(): boolean {
  if (!spawnSync('csdp').error) return true;
  printNote('CSDP is missing, so its figures are left out: `apt-get install coinor-csdp libopenblas0`.');
  return false;
}

/** A Python that has SciPy. If there is none, prints how to install one. */
export function findScipy(): string | null {
  const python = ['/usr/bin/python3', 'python3'].find((name) => spawnSync(name, ['-c', 'import scipy']).status === 0);
  if (!python)
    printNote('SciPy is missing, so its figures are left out: `apt-get install python3-scipy libopenblas0`.');
  return python ?? null;
}
