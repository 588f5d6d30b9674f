import { fold } from '../ui/fold.js';
import type { TitleEntry } from '../worker/previewTitles.js';

const folded = new WeakMap<readonly TitleEntry[], string[]>();

/** The titles that have every word, whatever its case and accents. An exact name or id comes first. */
export function searchTitles(titles: readonly TitleEntry[], search: string): readonly TitleEntry[] {
  const phrase = fold(search.trim());
  if (!phrase) return titles;
  const texts =
    folded.get(titles) ?? titles.map(({ name, detail }) => fold(` · ${name} · ${detail} · `));
  folded.set(titles, texts);

  const words = phrase.split(/\s+/);
  const exact: TitleEntry[] = [];
  const others: TitleEntry[] = [];
  titles.forEach((entry, at) => {
    const text = texts[at] ?? '';
    if (text.includes(` · ${phrase} · `)) exact.push(entry);
    else if (words.every((word) => text.includes(word))) others.push(entry);
  });
  return [...exact, ...others];
}
