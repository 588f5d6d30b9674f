import type { Catalog } from '@liquid-pipette/connect-client';
import { allTitles, readTitleList } from '@liquid-pipette/workspace/internal';
import { readContent } from '../files/readText.js';
import { misuse } from '../terminal/failure.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';
import { readOptions } from './readOptions.js';

export interface TitleFlags {
  title?: string[];
  titles?: string;
  column?: string;
  all?: boolean;
}

export async function chooseTitles(
  { title, titles, column, all }: TitleFlags,
  catalog: Catalog | undefined,
): Promise<string[]> {
  if ([title, titles, all].filter((given) => given !== undefined).length !== 1) {
    throw misuse(
      'Say which titles to use, with just one flag: --title ID, --titles FILE or --all.',
    );
  }
  if (title) return title;
  if (titles !== undefined) {
    const { content, name } = await readContent(titles);
    const options = { ...readOptions, column, idsOnly: !catalog };
    return readTitleList(content, name, options);
  }
  if (!catalog)
    throw misuse('--all needs --catalog. With --connect, list the ids with --titles FILE.');
  if (!catalog.titles.length) {
    const message =
      'The catalog has no titles, so --all takes none. Check that it is the right file.';
    printDiagnostics([{ rule: 'empty-catalog', severity: 'warning', message }]);
  }
  return allTitles(catalog);
}
