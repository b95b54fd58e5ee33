import { useEffect, useEffectEvent, useState } from 'react';

/**
 * `value`, held back to keep costly drawing out of a slider's way: it changes at most once in `delayMs`,
 * and not at all until `gesture` has stayed the same for that long.
 */
export function useSettled<Value>(value: Value, gesture: unknown, delayMs: number): Value {
  const [settled, setSettled] = useState(value);
  const catchUp = useEffectEvent(() => setSettled(value));
  const behind = settled !== value;
  useEffect(() => {
    if (!behind) return undefined;
    const timer = setInterval(() => catchUp(), delayMs);
    return () => clearInterval(timer);
    // oxlint-disable-next-line react/exhaustive-effect-dependencies -- a new gesture restarts the wait
  }, [behind, gesture, delayMs]);
  return settled;
}
