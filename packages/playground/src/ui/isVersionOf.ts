import { changeBetween } from './changeBetween.js';

/** Whether at least half of a text is still there: around one change, or as whole lines. */
export function isVersionOf(before: string, after: string): boolean {
  const { from = 0, to = 0 } = changeBetween(before, after) ?? {};
  if (to - from <= before.length / 2) return true;
  const lines = new Set(after.split('\n'));
  const kept = before.split('\n').filter((line) => lines.has(line));
  return kept.join('\n').length >= before.length / 2;
}
