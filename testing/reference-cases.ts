import { readFileSync } from 'node:fs';
import type { ReturnHistory } from '../data/history.ts';
import { defaultSettings, type Preferences, type Scaling, type Settings } from '../data/problem/settings.ts';
import { readHistory } from '../data/read-history.ts';
import { hasSharedData, readSharedJson, sharedPath } from './shared-data.ts';

/** A panel, the settings, and the best that a multistart local search found for them. */
export interface ReferenceCase {
  file: string;
  prefs: Preferences;
  scaling: Scaling;
  maxWeight: number;
  scale: number;
  bestScore: number;
  /** Where SciPy's SLSQP ends from equal weights; only up to 100 assets. */
  slsqpScore?: number | null;
  weights: Record<string, number>;
}

/** Empty where the shared data are absent. */
export const referenceCases: ReferenceCase[] = hasSharedData ? readSharedJson('panels/references.json') : [];

const panels = new Map<string, ReturnHistory>();

export async function readPanel(file: string): Promise<ReturnHistory> {
  let history = panels.get(file);
  if (!history) {
    ({ history } = await readHistory([{ name: file, bytes: readFileSync(sharedPath(`panels/${file}`)) }]));
    panels.set(file, history);
  }
  return history;
}

export function referenceSettings({ prefs, scaling, maxWeight }: ReferenceCase): Settings {
  return { ...defaultSettings, preferences: prefs, scaling, limits: maxWeight < 1 ? { maxWeight } : {} };
}
