import type { Catalog } from '@liquid-pipette/connect-client';
import { PipetteError } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';

const MAX_LISTED = 8;

/** Finds a catalog's titles by id or house id. An id wins. */
export class TitleFinder {
  #ids: Set<string> | undefined;
  #byHouseId: Map<unknown, string[]> | undefined;

  constructor(private readonly catalog: Catalog) {}

  /** The id that is meant. What names no title is returned as it is, for the render to report. */
  idOf(given: string): string {
    return soleTitle(given, this.matches(given)) ?? given;
  }

  /** The ids of all the titles that may be meant. */
  matches(given: string): readonly string[] {
    this.#ids ??= new Set(this.catalog.titles.map(({ id }) => id));
    if (this.#ids.has(given)) return [given];
    this.#byHouseId ??= byHouseId(this.catalog);
    return this.#byHouseId.get(given) ?? [];
  }
}

/** The ids of a catalog's titles. Of a snapshot's, those that it was taken for, and not their ancestors. */
export function allTitles({ titles, snapshot }: Catalog): string[] {
  const ids = titles.map(({ id }) => id);
  const taken = snapshot && new Set(snapshot.covers.flatMap((cover) => cover.titles));
  return taken ? ids.filter((id) => taken.has(id)) : ids;
}

/** Of those, the ones that are no other's parent, such as episodes and films. */
export function leafTitles(catalog: Catalog): string[] {
  const parents = new Set(catalog.titles.map(({ parentId }) => parentId));
  return allTitles(catalog).filter((id) => !parents.has(id));
}

/** Throws if several titles have the house id. */
export function soleTitle(houseId: string, ids: readonly string[]): string | undefined {
  if (ids.length < 2) return ids[0];
  const listed = ids.slice(0, MAX_LISTED).map((id) => `"${id}"`);
  const rest = ids.length > MAX_LISTED ? `, and ${ids.length - MAX_LISTED} more` : '';
  const message = `${ids.length} titles have the House ID "${houseId}": ${listed.join(', ')}${rest}. Give the id of the one that you mean.`;
  throw PipetteError.input('ambiguous-title', message);
}

function byHouseId({ titles }: Catalog): Map<unknown, string[]> {
  const index = new Map<unknown, string[]>();
  for (const { id, houseId } of titles) if (houseId) getOrCreate(index, houseId, () => []).push(id);
  return index;
}
