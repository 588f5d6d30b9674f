import { readText } from '../files/readText.js';
import { misuse } from '../terminal/failure.js';
import type { TitleSource } from './openSource.js';

export interface TitleFlags {
  title?: string[];
  titles?: string;
  column?: string;
  all?: boolean;
}

export async function chooseTitles(
  { title, titles, column, all }: TitleFlags,
  { catalog }: TitleSource,
): Promise<string[]> {
  if ([title, titles, all].filter((given) => given !== undefined).length !== 1) {
    throw misuse('Say which titles, in one way, such as --titles FILE or --all.');
  }
  if (title) return [...new Set(title)];
  if (titles !== undefined) {
    const { text, name } = await readText(titles);
    return (await import('./parseTitleList.js')).parseTitleList(text, name, column);
  }
  if (!catalog)
    throw misuse('--all needs --catalog. With --connect, list the ids with --titles FILE.');
  return catalog.titles.map(({ id }) => id);
}
