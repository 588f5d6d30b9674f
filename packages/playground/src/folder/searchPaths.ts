import { baseName } from '../ui/baseName.js';
import { fold } from '../ui/fold.js';

/** The paths that hold every word of the query. Those with the words in the file's own name come first. */
export function searchPaths(paths: readonly string[], query: string): readonly string[] {
  const words = fold(query).replaceAll('\\', '/').split(/\s+/).filter(Boolean);
  if (!words.length) return paths;
  const scored = paths.flatMap((path) => {
    const whole = fold(path);
    if (!words.every((word) => whole.includes(word))) return [];
    const name = baseName(whole);
    const stem = whole.replace(/\.[^/]*$/, '');
    const scores = words.map(
      (word) =>
        [name.includes(word), name.startsWith(word), stem.endsWith(word)].filter(Boolean).length,
    );
    return [{ path, score: scores.reduce((sum, score) => sum + score) }];
  });
  return scored.sort((a, b) => b.score - a.score).map(({ path }) => path);
}
