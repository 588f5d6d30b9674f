import { readTitleList, type TitleFinder } from '@liquid-pipette/workspace/internal';
import { readContent } from '../files/readText.js';
import { misuse } from '../terminal/failure.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';
import type { TitleSource } from './openSource.js';
import { readOptions } from './readOptions.js';

export interface TitleFlags {
  title?: string[];
  titles?: string;
  column?: string;
  all?: boolean;
}

export async function chooseTitles(
  { title, titles, column, all }: TitleFlags,
  { catalog, finder }: TitleSource,
): Promise<string[]> {
  if ([title, titles, all].filter((given) => given !== undefined).length !== 1) {
    throw misuse('Say which titles to use, with just one flag, such as --titles FILE or --all.');
  }
  if (title) return distinct(title, finder);
  if (titles !== undefined) {
    const { content, name } = await readContent(titles);
    const options = { ...readOptions, column, idsOnly: !catalog };
    return distinct(await readTitleList(content, name, options), finder);
  }
  if (!catalog)
    throw misuse('--all needs --catalog. With --connect, list the ids with --titles FILE.');
  if (!catalog.titles.length) {
    const message =
      'The catalog has no titles, so --all takes none. Check that it is the right file.';
    printDiagnostics([{ rule: 'empty-catalog', severity: 'warning', message }]);
  }
  return catalog.titles.map(({ id }) => id);
}

/** A title may be listed by id and by house id. One that is not clear stays, to fail alone. */
function distinct(titles: readonly string[], finder: TitleFinder | undefined): string[] {
  const ids = titles.map((given) => {
    const matches = finder?.matches(given);
    return matches?.length === 1 ? (matches[0] ?? given) : given;
  });
  return [...new Set(ids)];
}
