import { getOrCreate } from '@liquid-pipette/core/internal';
import type { Catalog } from './Catalog.js';
import type { AttributeDefinition, Definitions } from './records.js';

type Declared = Pick<Catalog, 'attributes' | 'entityTypes'>;
type Named = Map<string, AttributeDefinition>;

/** Attribute definitions: the general ones, and those that belong to an entity type. */
export class DefinitionSet {
  readonly #general: Named;
  readonly #own = new Map<string, Named>();
  readonly #parents = new Map<string, string>();
  readonly #merged = new Map<string, Definitions>();
  #ofUntyped: Definitions | undefined;

  constructor({ attributes, entityTypes = {} }: Declared = { attributes: {} }) {
    this.#general = new Map(Object.entries(attributes));
    for (const [id, entityType] of Object.entries(entityTypes)) {
      this.#own.set(id, new Map(Object.entries(entityType.attributes)));
      if (entityType.parent) this.setParent(id, entityType.parent);
    }
  }

  setParent(entityTypeId: string, parent: string): void {
    this.#parents.set(entityTypeId, parent);
    this.#merged.clear();
  }

  /** An entity type and its ancestors, the nearest first. A circle is followed once. */
  lineageOf(entityTypeId: string): string[] {
    const lineage = new Set([entityTypeId]);
    for (const id of lineage) lineage.add(this.#parents.get(id) ?? id);
    return [...lineage];
  }

  /** The first definition of a name for an entity type stays. */
  add(name: string, definition: AttributeDefinition, entityTypeId?: string | null): void {
    const named = entityTypeId
      ? getOrCreate(this.#own, entityTypeId, (): Named => new Map())
      : this.#general;
    if (!named.has(name)) named.set(name, definition);
    this.#merged.clear();
    this.#ofUntyped = undefined;
  }

  /** Those of a record. One with no entity type has, beyond the general ones, all that are not in dispute. */
  of(entityTypeId: string | null | undefined): Definitions {
    if (!this.#own.size) return this.#general;
    if (!entityTypeId) {
      return (this.#ofUntyped ??= new Map([...agreed(this.#own.values()), ...this.#general]));
    }
    return getOrCreate(
      this.#merged,
      entityTypeId,
      () => new Map([...this.#general, ...this.#inherited(entityTypeId)]),
    );
  }

  /** Those that hold whatever the entity type, for judging a template with no title at hand. */
  undisputed(): Definitions {
    return agreed([this.#general, ...this.#own.values()]);
  }

  /** The definitions of some names, as a catalog has them. Each type is given those that it inherits. */
  declare(names: ReadonlySet<string>): Declared {
    const pick = (named: Named): Catalog['attributes'] =>
      Object.fromEntries([...named].filter(([name]) => names.has(name)));
    const entityTypes = [...new Set([...this.#own.keys(), ...this.#parents.keys()])]
      .map((id) => [id, { attributes: pick(this.#inherited(id)) }] as const)
      .filter(([, { attributes }]) => Object.keys(attributes).length);
    const attributes = pick(this.#general);
    return entityTypes.length
      ? { attributes, entityTypes: Object.fromEntries(entityTypes) }
      : { attributes };
  }

  #inherited(entityTypeId: string): Named {
    const fromTheTop = this.lineageOf(entityTypeId).reverse();
    return new Map(fromTheTop.flatMap((id) => [...(this.#own.get(id) ?? [])]));
  }
}

/** The names that have one type wherever they are defined. One is required if it always is. */
function agreed(groups: Iterable<Named>): Named {
  const found: Named = new Map();
  const disputed = new Set<string>();
  for (const [name, definition] of [...groups].flatMap((named) => [...named])) {
    const earlier = found.get(name);
    if (earlier && earlier.type !== definition.type) disputed.add(name);
    if (!earlier || earlier.required) found.set(name, definition);
  }
  for (const name of disputed) found.delete(name);
  return found;
}
