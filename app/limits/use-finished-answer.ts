import { useState } from 'react';
import { useStore } from '../store/store.ts';
import type { Answer } from '../store/types.ts';

/** The latest answer at which the solver came to rest, so that work which follows from it is not redone at each step. */
export function useFinishedAnswer(): { answer: Answer | null; isCurrent: boolean } {
  const latest = useStore((state) =>
    state.solving || state.answer?.settings !== state.settings ? null : state.answer,
  );
  const dataset = useStore((state) => state.dataset);
  const [kept, setKept] = useState(latest);
  if (latest !== null && latest !== kept) setKept(latest);
  return { answer: latest ?? (kept?.dataset === dataset ? kept : null), isCurrent: latest !== null };
}
