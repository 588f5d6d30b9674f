import type { Catalog } from '@liquid-pipette/connect-client';

/** The first title that is no other's parent, since most templates are for an episode or a film. */
export function defaultTitle({ titles }: Catalog): string | undefined {
  const parents = new Set(titles.map(({ parentId }) => parentId));
  return (titles.find(({ id }) => !parents.has(id)) ?? titles[0])?.id;
}
