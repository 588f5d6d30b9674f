import type { Catalog } from '@liquid-pipette/connect-client';
import { allTitles } from '../TitleFinder.js';

/** The first title that is no other's parent, since most templates are for an episode or a film. */
export function defaultTitle(catalog: Catalog): string | undefined {
  const parents = new Set(catalog.titles.map(({ parentId }) => parentId));
  const ids = allTitles(catalog);
  return ids.find((id) => !parents.has(id)) ?? ids[0];
}
