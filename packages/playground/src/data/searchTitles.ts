import { fold } from '../ui/fold.js';
import type { TitleEntry } from '../worker/previewTitles.js';

const folded = new WeakMap<readonly TitleEntry[], string[]>();

const textOf = ({ name, detail }: TitleEntry): string => fold(` · ${name} · ${detail} · `);

/** The titles that have every word, whatever its case and accents. An exact name or id comes first. */
export function searchTitles(titles: readonly TitleEntry[], search: string): readonly TitleEntry[] {
  const phrase = fold(search.trim());
  if (!phrase) return titles;
  const texts = folded.get(titles) ?? titles.map(textOf);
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

/** Of what a search found, the title whose whole name or id was typed, or else the only one. */
export function onlyMatch(found: readonly TitleEntry[], search: string): TitleEntry | undefined {
  const [first, second] = found;
  return first && (!second || textOf(first).includes(` · ${fold(search.trim())} · `))
    ? first
    : undefined;
}
