import type { FilterHelp } from './FilterRow.js';
import { FILTERS } from './filters.js';
import { TAGS, type TagRow } from './tags.js';
import { VARIABLES, type VariableRows } from './variables.js';

/** What a platform's own list of tags and filters says of one. */
interface Listing {
  /** It is absent if the platform lacks the name. For a filter, how many arguments it may have. */
  listed?: readonly number[];
}

/** The names that one kind of template has, with their rows. */
export interface Language {
  filters: ReadonlyMap<string | undefined, FilterHelp & Listing>;
  tags: ReadonlyMap<string | undefined, TagRow & Listing>;
  variables: VariableRows;
  /** The platform that has only the rows which are `listed`. */
  platform?: string;
  /** `{{ }}` is not Liquid, but a placeholder for the system that reads the output. */
  hasPlaceholders?: boolean;
}

/** New rows, or more fields for rows that are there. */
export interface Additions {
  filters?: Readonly<Record<string, FilterHelp | Listing>>;
  tags?: Readonly<Record<string, TagRow | Listing>>;
  variables?: VariableRows;
  platform?: string;
}

const LIQUID: Language = { filters: FILTERS, tags: TAGS, variables: VARIABLES };

// A symbol, so that it is no promised field of a kind, and still passes to each kind made from it.
const LANGUAGE = Symbol.for('pipette.language');

export function extendLiquid({ filters, tags, variables, platform }: Additions): Language {
  return {
    filters: extended(FILTERS, filters),
    tags: extended(TAGS, tags),
    variables: { ...VARIABLES, ...variables },
    platform,
  };
}

export function withLanguage<Kind extends object>(language: Language, kind: Kind): Kind {
  return { ...kind, [LANGUAGE]: language };
}

export function languageOf(kind: object | undefined): Language {
  return (kind as { [LANGUAGE]?: Language } | undefined)?.[LANGUAGE] ?? LIQUID;
}

function extended<Row>(
  rows: ReadonlyMap<string | undefined, Row>,
  added: Readonly<Record<string, object>> = {},
): Map<string | undefined, Row> {
  const all = new Map(rows);
  for (const [name, row] of Object.entries(added))
    all.set(name, { ...rows.get(name), ...row } as Row);
  return all;
}
