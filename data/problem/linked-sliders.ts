import type { Preferences } from './settings.ts';

/**
 * Moves one slider as near to `target` as the locks allow. The other unlocked ones share the rest in the proportions
 * that they had, or equally if they were all at zero, so the four still sum to 1.
 */
export function moveSlider(
  from: Preferences,
  moved: number,
  target: number,
  locks: readonly boolean[] = [],
): Preferences {
  const followers = [...from.keys()].filter((index) => index !== moved && !locks[index]);
  if (locks[moved] || followers.length === 0) return from;
  const room = Math.max(0, 1 - from.reduce((sum, value, index) => sum + (locks[index] ? value : 0), 0));
  const value = Math.min(room, Math.max(0, target));
  const total = followers.reduce((sum, index) => sum + from[index], 0);
  return from.map((old, index) => {
    if (locks[index]) return old;
    return index === moved ? value : (room - value) * (total > 0 ? old / total : 1 / followers.length);
  }) as Preferences;
}
