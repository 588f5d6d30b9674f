import { didYouMean } from '@liquid-pipette/core';
import { loosely } from '@liquid-pipette/core/internal';
import {
  cleanText,
  isFilled,
  type Cell,
  type Problems,
  type SheetPlace,
  type Table,
} from '@liquid-pipette/formats/internal-sheets';
import { ATTRIBUTE_TYPES, type AttributeDefinition } from '../model/records.js';
import { toAttributeValue } from '../values/toAttributeValue.js';
import { placeIn, type Column } from './columnsOf.js';
import { parseHeader, typeNamed } from './headers.js';
import { booleanIn, inferType } from './inferType.js';
import { isOneOf } from './layouts.js';
import type { ValueType } from './ValueType.js';

export const NAME_COLUMNS = ['Attribute', 'Name', 'Attribute name'];
const TYPE_COLUMNS = ['Type', 'Data type', 'Attribute type'];

/** The type of each attribute: as a sheet of types or a header declares it, or as its cells show. */
export class Definitions {
  readonly #declared = new Map<string, { definition: AttributeDefinition; place: SheetPlace }>();
  readonly #inferred = new Map<string, ValueType>();

  constructor(private readonly problems: Problems) {}

  readSheet({ sheet, headerRow, headers, body }: Table): void {
    const [nameAt = -1, typeAt = -1, requiredAt = -1] = [
      NAME_COLUMNS,
      TYPE_COLUMNS,
      ['Required'],
    ].map((names) => headers.findIndex(isOneOf(names)));
    if (typeAt < 0)
      throw this.problems.fatal({ sheet, row: headerRow }, 'This header needs a column "Type".');
    for (const row of body) {
      const at = (column: number): SheetPlace => ({ sheet, row, column, header: headers[column] });
      const { name } = parseHeader(cleanText(row.cells[nameAt]));
      const written = cleanText(row.cells[typeAt]);
      const type = typeNamed(written);
      const mark = cleanText(row.cells[requiredAt]).replace(/^x$/i, 'true');
      const required = toAttributeValue('Boolean', booleanIn(mark) ?? mark);
      if (!name)
        this.problems.error(
          at(nameAt),
          'This row names no attribute. Fill in its name, or remove the row.',
        );
      else if (!type) {
        const advice =
          didYouMean(written, ATTRIBUTE_TYPES) || ` Use ${ATTRIBUTE_TYPES.join(', ')}.`;
        this.problems.error(at(typeAt), `"${written}" is not a type.${advice}`);
      } else if ('problem' in required) this.problems.error(at(requiredAt), required.problem);
      else this.#declare(name, required.value ? { type, required: true } : { type }, at(nameAt));
    }
  }

  /** An attribute has one type, in all its locales and on every sheet. */
  readColumns(columns: readonly Column[]): void {
    const byName = new Map<string, Column[]>();
    for (const column of columns) {
      if (!column.attribute) continue;
      const { name, definition } = column.attribute;
      if (definition) this.#declare(name, definition, placeIn(column));
      byName.set(name, [...(byName.get(name) ?? []), column]);
    }
    const undeclared = [...byName].filter(([name]) => !this.#declared.has(name));
    for (const [name, group] of undeclared)
      this.#inferred.set(name, inferType(group.flatMap(filledCells)));

    const spellings = new Map(undeclared.map(([name]) => [loosely(name), name]));
    for (const [name, { place }] of this.#declared) {
      const meant = byName.has(name) ? undefined : spellings.get(loosely(name));
      if (meant)
        this.problems.error(
          place,
          `The column of this attribute is headed "${meant}". Spell the name the same way in both places.`,
        );
    }
  }

  typeOf({ property, attribute }: Column): ValueType {
    const name = attribute?.name ?? '';
    return (
      property?.type ??
      this.#declared.get(name)?.definition.type ??
      this.#inferred.get(name) ??
      'Mixed'
    );
  }

  toObject(): Record<string, AttributeDefinition> {
    const inferred = [...this.#inferred].flatMap(([name, how]) => {
      const type = how === 'Mixed' ? 'String' : typeNamed(how);
      return type ? [[name, { type }] as const] : [];
    });
    const declared = [...this.#declared].map(
      ([name, { definition }]) => [name, definition] as const,
    );
    return Object.fromEntries([...declared, ...inferred]);
  }

  #declare(name: string, definition: AttributeDefinition, place: SheetPlace): void {
    const known = this.#declared.get(name)?.definition;
    if (known && known.type !== definition.type)
      this.problems.error(
        place,
        `"${name}" has the type ${known.type} elsewhere. Give it one type.`,
      );
    else this.#declared.set(name, { definition: { ...known, ...definition }, place });
  }
}

export function filledCells({ table, at }: Column): Cell[] {
  return table.body.map(({ cells }) => cells[at]).filter(isFilled);
}
