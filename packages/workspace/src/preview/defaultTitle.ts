import type { Catalog } from '@liquid-pipette/connect-client';
import { allTitles, leafTitles } from '../TitleFinder.js';

/** The first title that is no other's parent, since most templates are for an episode or a film. */
export function defaultTitle(catalog: Catalog): string | undefined {
  return leafTitles(catalog)[0] ?? allTitles(catalog)[0];
}
