import {
  cellName,
  isFilled,
  type Problems,
  type Row,
  type SheetPlace,
  type Table,
} from '@liquid-pipette/formats/internal-sheets';
import type { AttributeDefinition } from '../model/records.js';
import { doubtOfName } from './doubtOfName.js';
import { parseHeader } from './headers.js';
import type { Layout, Property } from './layouts.js';

export interface Column {
  table: Table;
  at: number;
  /** Where its values go in a record. */
  path: string[];
  property?: Property;
  attribute?: { name: string; definition?: AttributeDefinition };
}

export function placeIn({ table, at }: Column, row: Row = table.headerRow): SheetPlace {
  return { sheet: table.sheet, row, column: at, header: table.headers[at] };
}

export function columnsOf(table: Table, layout: Layout, problems: Problems): Column[] {
  checkUnheadedCells(table, problems);
  return table.headers.flatMap((text, at): Column[] => {
    if (!text) return [];
    const { name, locale, definition, isProperty } = parseHeader(text);
    const unlisted: Property = { path: [name], type: 'Json' };
    const known = locale === undefined && !isProperty ? layout.propertyOf(name) : undefined;
    const property = known ?? (isProperty || !layout.hasAttributes ? unlisted : undefined);
    if (property) return [{ table, at, path: property.path, property }];
    const doubt = locale === undefined && doubtOfName(name);
    if (doubt) problems.warn({ sheet: table.sheet, row: table.headerRow, column: at }, doubt);
    const path = ['attributes', locale ?? 'global', name];
    return [{ table, at, path, attribute: { name, definition } }];
  });
}

/** Two columns for one value would lose one of them. Only a list can take both. */
export function checkRepeats(
  columns: readonly Column[],
  isList: (column: Column) => boolean,
  problems: Problems,
): void {
  const earlier = new Map<string, Column[]>();
  for (const column of columns) {
    const key = JSON.stringify(column.path);
    const others = earlier.get(key) ?? [];
    const rival = isList(column) ? undefined : others.find((other) => disagree(other, column));
    if (rival) {
      const advice = column.attribute ? ', or add [Array] to make one list of them' : '';
      const message = `The column at ${cellName(placeIn(rival))} is for the same value, and they differ. Rename or remove one${advice}.`;
      problems.error(placeIn(column), message);
    }
    others.push(column);
    earlier.set(key, others);
  }
}

function disagree(first: Column, second: Column): boolean {
  return first.table.body.some(({ cells }) => {
    const [one, other] = [cells[first.at], cells[second.at]];
    return isFilled(one) && isFilled(other) && JSON.stringify(one) !== JSON.stringify(other);
  });
}

export function checkUnheadedCells({ sheet, headers, body }: Table, problems: Problems): void {
  const reported = new Set<number>();
  for (const row of body) {
    row.cells.forEach((cell, column) => {
      if (headers[column] || reported.has(column) || !isFilled(cell)) return;
      const place = { sheet, row, column };
      if (sheet.csv && column >= headers.length) {
        const message = `This row has more cells than the header. Put quotes around a value that holds ${JSON.stringify(sheet.csv.delimiter)}.`;
        problems.error(place, message);
      } else {
        reported.add(column);
        problems.warn(place, 'This column has no header, so it was left out.');
      }
    });
  }
}
