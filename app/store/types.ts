import type { Project } from '../../data/project/project.ts';
import type { Snapshot } from '../../solver-worker/jobs/portfolio.ts';

export type { Dataset, Pin, Project } from '../../data/project/project.ts';

/** The solver's latest word, with the data and settings that it is about. These lag while a new solve starts. */
export interface Answer extends Snapshot, Pick<Project, 'dataset' | 'settings'> {
  /** The problem's assets: cash added, the benchmark removed. */
  assets: string[];
}
