import type { Data } from '@liquid-pipette/core/internal';
import { emptyMap } from '../emptyMap.js';
import { DefinitionSet } from '../model/DefinitionSet.js';
import type { AttributeDefinition, StoredRecord } from '../model/records.js';
import { isLinkType } from '../values/Link.js';
import { toAttributeValue } from '../values/toAttributeValue.js';
import { Unreadable } from '../values/Unreadable.js';

export interface NamedDefinition {
  id: string;
  name: string;
  entityTypeId: string | undefined;
  /** Absent for a type that we do not know. */
  definition: AttributeDefinition | undefined;
}

export interface EntityType {
  id: string;
  parentId?: string | null;
}

/** The values of one locale, each under the id of its definition. */
export interface LocalizedValues {
  locale: string;
  values: { id: string; value?: unknown }[];
}

const ROUNDED = 'it is too long for a number to keep its digits. Store it as text.';
const UNCLEAR_TYPE =
  'it is defined twice with different types, and the entity type does not say which one holds.';

/** The API's attribute definitions, which give each value its name and its type. */
export class ApiDefinitions {
  readonly set = new DefinitionSet();
  readonly #byId = new Map<string, NamedDefinition>();

  add(named: NamedDefinition): void {
    this.#byId.set(named.id, named);
    if (named.definition) this.set.add(named.name, named.definition, named.entityTypeId);
  }

  addEntityType({ id, parentId }: EntityType): void {
    if (parentId) this.set.setParent(id, parentId);
  }

  /** Gives a record its attributes, by locale and name. */
  fill(record: StoredRecord, groups: readonly LocalizedValues[]): void {
    // With no definition a value has no name, so no template can ask for it.
    const given = groups.flatMap(({ locale, values }) =>
      values.flatMap(({ id, value }) => {
        const named = this.#byId.get(id);
        return named ? { locale, named, value } : [];
      }),
    );
    for (const { named } of given) this.#settleType(record, named);

    const locales = emptyMap<Data>();
    for (const { locale } of groups) locales[locale] = emptyMap();
    // Of two values with one name, that of the nearer entity type holds.
    const lineage = record.entityTypeId ? this.set.lineageOf(record.entityTypeId) : [undefined];
    const distances = new Map<string, number>();
    for (const { locale, named, value } of given) {
      const key = `${locale}\n${named.name}`;
      const at = lineage.findIndex((id) => id === named.entityTypeId);
      const distance = at < 0 ? Infinity : at;
      const known = distances.get(key);
      if (known !== undefined && (at < 0 || known < distance)) continue;
      distances.set(key, distance);
      (locales[locale] ?? {})[named.name] = this.#convert(value, named, record);
    }
    record.attributes = Object.fromEntries(
      Object.entries(locales).map(([locale, values]) => [locale, { ...values }]),
    );
  }

  /** A value shows that its definition holds for the record, whatever the entity types say. */
  #settleType(record: StoredRecord, { name, definition, entityTypeId }: NamedDefinition): void {
    if (!definition || this.set.of(record.entityTypeId).has(name)) return;
    if (record.entityTypeId) this.set.add(name, { type: definition.type }, record.entityTypeId);
    else record.entityTypeId = entityTypeId;
  }

  #convert(value: unknown, { name, definition }: NamedDefinition, record: StoredRecord): unknown {
    const byName = this.set.of(record.entityTypeId).get(name)?.type;
    const type = definition?.type ?? byName;
    if (Number.isInteger(value) && !Number.isSafeInteger(value)) return new Unreadable(ROUNDED);
    if (!type) return value;
    // Dates and links are made later, by name.
    const isMadeLater = [type, byName].some((one) => one === 'Date' || isLinkType(one));
    if (type !== byName && isMadeLater && value) return new Unreadable(UNCLEAR_TYPE);
    const converted = toAttributeValue(type, value);
    return 'problem' in converted ? new Unreadable(converted.problem) : converted.value;
  }
}
