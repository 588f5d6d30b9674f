import type { Catalog } from '@liquid-pipette/connect-client';
import { defaultTitle } from '@liquid-pipette/workspace/internal';

export interface TitleEntry {
  id: string;
  name: string;
  /** The house id, the id and the parent's name, which tell titles of one name apart. */
  detail: string;
}

/** The title that was chosen may be gone from data that has changed since. */
export function chooseTitle(catalog: Catalog, wanted: string | undefined): string | undefined {
  return catalog.titles.some(({ id }) => id === wanted) ? wanted : defaultTitle(catalog);
}

export function listTitles({ titles }: Catalog): TitleEntry[] {
  const names = new Map(titles.map(({ id, name }) => [id, String(name || id)]));
  return titles.map(({ id, houseId, parentId }) => {
    const name = names.get(id) ?? id;
    const parent = parentId && names.get(parentId);
    const details = new Set([houseId, id, parent && `in ${parent}`]);
    return { id, name, detail: [...details].filter((one) => one && one !== name).join(' · ') };
  });
}
