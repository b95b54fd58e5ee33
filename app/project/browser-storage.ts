/** The project in IndexedDB. The data are a record of their own, so that moving a slider does not rewrite them. */
import { createStore, getMany, promisifyRequest } from 'idb-keyval';
import { PROJECT_HEADER, type Project } from '../../data/project/project.ts';

export interface Stored {
  /** New at every write. Null where nothing is stored. */
  revision: string | null;
  /** Not yet validated. */
  project: unknown;
}

const withStore = createStore('comoment', 'project');

export async function readStored(): Promise<Stored> {
  const [work, dataset] = await getMany(['work', 'dataset'], withStore);
  return { revision: work?.revision ?? null, project: work === undefined ? null : { ...work, dataset } };
}

/**
 * Writes in one transaction, all or nothing, and returns the new revision.
 * Returns null, and writes nothing, if another tab has written since `revision`.
 */
export function writeStored(project: Project, revision: string | null, hasDataset: boolean): Promise<string | null> {
  return withStore('readwrite', async (store) => {
    const stored = await promisifyRequest(store.get('work'));
    if (stored !== undefined && (stored?.revision ?? null) !== revision) return null;
    const { dataset, ...work } = project;
    const next = crypto.getRandomValues(new Uint32Array(2)).join('-');
    if (!hasDataset || stored === undefined) store.put(dataset, 'dataset');
    store.put({ ...PROJECT_HEADER, ...work, revision: next }, 'work');
    await promisifyRequest(store.transaction);
    return next;
  });
}
