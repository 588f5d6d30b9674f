import type { FilterRow } from './FilterRow.js';
import { LIST_FILTERS } from './filters/lists.js';
import { TEXT_FILTERS } from './filters/text.js';
import { VALUE_FILTERS } from './filters/values.js';

/** Every filter of LiquidJS, by its own name. A filter of the application's has no row. */
export const FILTERS: ReadonlyMap<string | undefined, FilterRow> = new Map(
  Object.entries({ ...TEXT_FILTERS, ...VALUE_FILTERS, ...LIST_FILTERS }),
);

/** The name of the filter or the tag that does what a word of another language does. */
export function nameInLiquid(
  rows: ReadonlyMap<string | undefined, { elsewhere?: string }>,
  word: string,
): string | undefined {
  const lower = word.toLowerCase();
  for (const [name, { elsewhere }] of rows) if (elsewhere?.split(' ').includes(lower)) return name;
  return undefined;
}

/** Whether a filter evaluates a string for each item. It is not known of a filter that has no row. */
export function takesExpression(name: string | undefined): boolean | undefined {
  const row = FILTERS.get(name);
  return row && row.args?.[0]?.role === 'item';
}

/** `xml` is wholly what `escape` has made. A `mixed` text only holds entities. */
export type Codes = 'xml' | 'url' | 'mixed';

/** The escape codes that the result of a filter may hold. */
export function codesMadeBy(name: string): Codes | undefined {
  const { escaping, keepsEntities } = FILTERS.get(name) ?? {};
  if (keepsEntities) return 'mixed';
  return escaping === 'xml' || escaping === 'url' ? escaping : undefined;
}
