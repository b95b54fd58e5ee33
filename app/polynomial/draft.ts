import { InputError } from '../../data/input-error.ts';
import { type Example, EXAMPLES } from '../../solver-worker/polynomial/examples.ts';
import type { Method, PolynomialOptions } from '../../solver-worker/polynomial/result.ts';

/** The form, as typed. */
export interface Draft {
  text: string;
  method: Method;
  y: string;
  start: string;
  timeLimit: number;
}

const STORAGE_KEY = 'comoment-polynomial';
const DEFAULT_SECONDS = 60;

export function fromExample({ text, y = [], start = [] }: Example): Pick<Draft, 'text' | 'y' | 'start'> {
  return { text, y: y.join(', '), start: start.join(', ') };
}

/** What was typed last in this browser, or else the paper's example. */
export function loadDraft(): Draft {
  const fresh: Draft = { ...fromExample(EXAMPLES[0]), method: 'partition', timeLimit: DEFAULT_SECONDS };
  try {
    const { text, y, start } = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') as Partial<Draft>;
    return typeof text === 'string' ? { ...fresh, text, y: String(y ?? ''), start: String(start ?? '') } : fresh;
  } catch {
    return fresh;
  }
}

/** False if the browser refused, as it does when storage is full or switched off. */
export function saveDraft({ text, y, start }: Draft): boolean {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ text, y, start }));
    return true;
  } catch {
    return false;
  }
}

/** Drops a y and a start that were left from an earlier problem, and name variables that this one lacks. */
export function withoutLeftovers(draft: Draft, earlier: Draft): Draft {
  const words = new Set(draft.text.split(/[^\p{L}\p{N}_[\]]+/u));
  const isLeftOver =
    draft.text !== earlier.text && draft.y === earlier.y && listOf(draft.y)?.some((name) => !words.has(name));
  return isLeftOver ? { ...draft, y: '', start: '' } : draft;
}

export function optionsOf({ method, y, start, timeLimit }: Draft): PolynomialOptions {
  if (method === 'hierarchy') return { method, timeLimit };
  const numbers = listOf(start)?.map((item) => {
    const value = Number(item.replace('−', '-'));
    if (!Number.isFinite(value)) throw new InputError(`The start holds "${item}", which is not a number.`);
    return value;
  });
  return { method, timeLimit, y: listOf(y), start: numbers };
}

function listOf(text: string): string[] | undefined {
  return text.match(/[^\s,;()]+/g) ?? undefined;
}
