import { useEffect, useRef, useState } from 'react';

/**
 * `value`, held back to keep costly drawing out of a slider's way: it changes at most once in `delayMs`,
 * and not at all until `gesture` has stayed the same for that long.
 */
export function useSettled<Value>(value: Value, gesture: unknown, delayMs: number): Value {
  const [settled, setSettled] = useState(value);
  const latest = useRef(value);
  useEffect(() => {
    latest.current = value;
  });
  const behind = settled !== value;
  useEffect(() => {
    if (!behind) return undefined;
    const timer = setInterval(() => setSettled(latest.current), delayMs);
    return () => clearInterval(timer);
  }, [behind, gesture, delayMs]);
  return settled;
}
