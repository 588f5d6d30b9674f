import type { Catalog } from './Catalog.js';
import { DefinitionSet } from './DefinitionSet.js';
import type { MapType } from './ModelType.js';
import type { Definitions, StoredTrack } from './records.js';

interface Index {
  names: Record<MapType['key'] | 'field', Set<string>>;
  /** The locales in which each attribute has a value. */
  locales: Map<string, Set<string>>;
}

/** The names that a catalog uses. They are collected on first use, since a render needs none. */
export class CatalogNames {
  #index: Index | undefined;
  #definitions: Definitions | undefined;

  constructor(private readonly catalog: Catalog) {}

  all(kind: MapType['key'] | 'field'): ReadonlySet<string> {
    this.#index ??= indexOf(this.catalog);
    return this.#index.names[kind];
  }

  /** Those that belong in one map. An attribute is either localised or global. */
  keysOf(kind: MapType['key'], locale?: string): string[] {
    const belongs = (name: string): boolean => {
      const locales = this.localesOf(name);
      const isSameSort = (one: string): boolean => (one === 'global') === (locale === 'global');
      return !locales.length || locales.some(isSameSort);
    };
    const names = [...this.all(kind)];
    return kind === 'attribute' && locale !== undefined ? names.filter(belongs) : names;
  }

  localesOf(attribute: string): string[] {
    this.#index ??= indexOf(this.catalog);
    return [...(this.#index.locales.get(attribute) ?? [])];
  }

  typeOf(attribute: string): string | undefined {
    this.#definitions ??= new DefinitionSet(this.catalog).undisputed();
    return this.#definitions.get(attribute)?.type;
  }
}

function indexOf({ attributes, entityTypes = {}, titles, files }: Catalog): Index {
  const defined = [{ attributes }, ...Object.values(entityTypes)].flatMap((one) =>
    Object.keys(one.attributes),
  );
  const records = [...titles, ...files];
  const stored = records.flatMap((record) => Object.entries(record.attributes ?? {}));
  const locales = new Map<string, Set<string>>();
  for (const [locale, values] of stored) {
    for (const name of Object.keys(values ?? {}))
      locales.set(name, (locales.get(name) ?? new Set<string>()).add(locale));
  }
  const tracks = files.flatMap((file) => (file['tracks'] ?? []) as StoredTrack[]);
  const names = {
    locale: new Set(['global', ...stored.map(([locale]) => locale)]),
    attribute: new Set([...defined, ...locales.keys()]),
    tag: new Set(files.flatMap(({ tags }) => tags ?? [])),
    'track tag': new Set(tracks.flatMap(({ tags }) => tags ?? [])),
    field: new Set(records.flatMap((record) => Object.keys(record))),
  };
  return { names, locales };
}
