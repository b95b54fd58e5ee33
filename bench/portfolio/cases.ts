import type { ReturnHistory } from '../../data/history.ts';
import { defaultSettings, type Preferences, type Settings } from '../../data/problem/settings.ts';
import { type Random, seededRandom } from '../../data/random.ts';
import { readPanel, referenceCases, referenceSettings } from '../../testing/reference-cases.ts';
import { printNote } from '../report.ts';

export interface Case {
  name: string;
  history: ReturnHistory;
  settings: Settings;
  /** The best score known from elsewhere; null for a drawn case. */
  bestScore: number | null;
}

export const PANELS = {
  20: 'sp500_20_weekly_prices.csv',
  49: 'industries_49_monthly_returns.csv',
  64: 'ftse100_64_weekly_prices.csv',
  100: 'sp500_100_daily_prices.csv',
  471: 'sp500_471_daily_prices.csv',
} as const;

const WINDOW = { shortest: 250, longest: 600 };
const MAX_SEED = 1e6;

/** A new seed on every run, so that nothing can be tuned to the cases. COMOMENT_SEED repeats a run. */
export function announceRandom(): Random {
  const seed = Number(process.env.COMOMENT_SEED ?? Math.floor(Math.random() * MAX_SEED));
  printNote(`Cases drawn with \`COMOMENT_SEED=${seed}\`.`);
  return seededRandom(seed);
}

export async function listedCases(file: string, kind: 'uncapped' | 'capped' = 'uncapped'): Promise<Case[]> {
  const history = await readPanel(file);
  return referenceCases
    .filter((entry) => entry.file === file && (entry.maxWeight < 1 ? 'capped' : 'uncapped') === kind)
    .map((entry) => namedCase(file, history, referenceSettings(entry), entry.bestScore));
}

/** Each takes a random panel, subset of its assets and window; preferences uniform on the simplex; scalings in turn. */
export async function drawnCases(
  random: Random,
  count: number,
  assetCount: number,
  limits: Settings['limits'] = {},
): Promise<Case[]> {
  const files = Object.entries(PANELS).flatMap(([size, file]) => (Number(size) >= assetCount ? [file] : []));
  const cases: Case[] = [];
  for (let index = 0; index < count; index++) {
    const file = files[random.integer(files.length)];
    const periods = WINDOW.shortest + random.integer(WINDOW.longest - WINDOW.shortest + 1);
    const history = drawHistory(random, await readPanel(file), assetCount, periods);
    const scaling = index % 2 === 0 ? 'balanced' : 'raw';
    cases.push(
      namedCase(
        `drawn from ${file}`,
        history,
        { ...defaultSettings, preferences: drawPreferences(random), scaling, limits },
        null,
      ),
    );
  }
  return cases;
}

export function drawHistory(random: Random, panel: ReturnHistory, assetCount: number, periods: number): ReturnHistory {
  const columns = drawSome(random, [...panel.assets.keys()], assetCount);
  const start = random.integer(Math.max(0, panel.returns[0].length - periods) + 1);
  return {
    ...panel,
    assets: columns.map((column) => panel.assets[column]),
    returns: columns.map((column) => panel.returns[column].slice(start, start + periods)),
    dates: null,
    lastPrices: null,
  };
}

/** `count` of the items, or all if there are fewer, in random order. */
export function drawSome<Item>(random: Random, items: readonly Item[], count: number): Item[] {
  const left = [...items];
  return Array.from({ length: Math.min(count, items.length) }, () => left.splice(random.integer(left.length), 1)[0]);
}

export function namedCase(source: string, history: ReturnHistory, settings: Settings, bestScore: number | null): Case {
  const shape = `${history.assets.length} × ${history.returns[0].length}`;
  const preferences = settings.preferences.map((preference) => Number(preference.toFixed(2))).join(',');
  return { name: `${source}, ${shape}, ${preferences} ${settings.scaling}`, history, settings, bestScore };
}

function drawPreferences(random: Random): Preferences {
  const [first, second, third] = [random.uniform(), random.uniform(), random.uniform()].toSorted((a, b) => a - b);
  return [first, second - first, third - second, 1 - third];
}
