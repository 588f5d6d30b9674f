import type { DefinitionSet } from '../model/DefinitionSet.js';
import type { AttributeDefinition, StoredRecord } from '../model/records.js';
import { toAttributeValue } from '../values/toAttributeValue.js';
import { isIsoDate } from './isIsoDate.js';
import { isTextType } from './isTextInCatalog.js';

type Type = AttributeDefinition['type'];

export interface RecordReader {
  /** The path starts at the record. */
  report(path: readonly string[], message: string): void;
  /** The characters of a value in the file. */
  written(path: readonly string[]): string | undefined;
}

/** Gives each attribute of a record its type, or reports why it cannot have it. */
export function convertAttributes(
  record: StoredRecord,
  allDefinitions: DefinitionSet,
  reader: RecordReader,
): void {
  const { attributes } = record;
  const definitions = allDefinitions.of(record.entityTypeId);
  for (const locale in attributes) {
    const values = attributes[locale];
    for (const name in values) {
      const type = definitions.get(name)?.type;
      const given = values[name];
      if (!type || isPlainlyRight(type, given)) continue;
      const path = ['attributes', locale, name];
      const converted =
        typeof given === 'number' && isTextType(type)
          ? numberAsText(type, given, reader.written(path))
          : toAttributeValue(type, given);
      if ('problem' in converted)
        reader.report(path, `this is a ${type} attribute, and ${converted.problem}`);
      else if (converted.value !== given) {
        // Copied, since a YAML alias may share these with a record of another entity type.
        const changed = { ...record.attributes?.[locale], [name]: converted.value };
        record.attributes = { ...record.attributes, [locale]: changed };
      }
    }
  }
}

/** Nearly all values are right already. */
function isPlainlyRight(type: Type, value: unknown): boolean {
  if (type === 'Date') return typeof value === 'string' && isIsoDate(value);
  if (type === 'Number') return Number.isFinite(value);
  if (type === 'Boolean') return typeof value === 'boolean';
  return type === 'Array' ? Array.isArray(value) : typeof value === 'string';
}

/** As a number, 1.10 has lost its zero, so the file is asked. */
function numberAsText(
  type: Type,
  number: number,
  written: string | undefined,
): ReturnType<typeof toAttributeValue> {
  if (written === undefined) return toAttributeValue(type, number);
  if (Number(written) === number) return toAttributeValue(type, written);
  return { problem: `${number} is a number. Put it in quotes.` };
}
