import { didYouMean } from '@liquid-pipette/core';
import {
  cleanText,
  repeats,
  tableOf,
  type Problems,
  type Row,
  type Sheet,
} from '@liquid-pipette/formats/internal-sheets';
import { checkUnheadedCells, placeIn, type Column } from '../columnsOf.js';
import { parseHeader } from '../headers.js';
import { MEDIA, TITLES, type Layout } from '../layouts.js';
import type { Part } from '../readRecords.js';
import { stepsOf } from './templateStrings.js';

type Meaning = Pick<Column, 'path' | 'property' | 'attribute'>;

/** Where a row keeps these until `importEntries` makes links of them. */
export const [TAGGED, MEDIA_FIELDS, PARENT_NAME] = ['(tagged)', '(media)', '(parent)'];

const LINKS = new Map([
  ['entityType.name', 'entityTypeId'],
  ['parent.houseId', 'parentId'],
  ['parent.name', PARENT_NAME],
]);
const USUAL = [
  'title.name',
  'title.houseId',
  'title.parent.houseId',
  'entityType.name',
  'file.locatorUrl',
];

/** The table and the columns of Connect's import file. */
export function importPart(sheet: Sheet, strings: Row, problems: Problems): Part {
  const table = tableOf(sheet, strings, problems);
  const labels = sheet.rows[sheet.rows.indexOf(strings) - 1];
  if (labels) table.body = table.body.filter((row) => !repeats(row, labels));
  checkUnheadedCells(table, problems);

  const columns = table.headers.flatMap((text, at): Column[] => {
    const meaning = meaningOf(stepsOf(text) ?? []);
    // Connect ignores the labels, so they can give us the types.
    if (meaning?.attribute)
      meaning.attribute.definition = parseHeader(cleanText(labels?.cells[at])).definition;
    if (meaning) return [{ table, at, ...meaning }];
    const place = placeIn({ table, at, path: [] });
    if (text.startsWith('{{') && !text.includes('}}'))
      problems.error(
        place,
        'This has no closing }}. Add it, or put quotes around a cell that holds a comma.',
      );
    else if (text)
      problems.warn(place, `This column is not understood, so it was left out.${adviceOn(text)}`);
    return [];
  });
  return { table, columns, isImport: true };
}

function meaningOf([root, ...steps]: string[]): Meaning | undefined {
  if (root === 'entityType') return fieldOf(TITLES, [root, ...steps]);
  if (root === 'file') {
    const meaning = fieldOf(MEDIA, steps);
    return meaning && { ...meaning, path: [MEDIA_FIELDS, ...meaning.path] };
  }
  if (root !== 'title' && root !== 'entity') return undefined;
  const [first, tag = ''] = steps;
  return first === 'file' && steps.length === 2 ? asId([TAGGED, tag]) : fieldOf(TITLES, steps);
}

function fieldOf(layout: Layout, steps: string[]): Meaning | undefined {
  const [first, locale, name] = steps;
  if (first === 'attributes')
    return locale && name && steps.length === 3 ? { path: steps, attribute: { name } } : undefined;
  const written = steps.join('.');
  const link = LINKS.get(written);
  if (link && (layout === TITLES || first === 'entityType')) return asId([link]);
  const property = layout.propertyOf(written);
  return property?.path.join('.') === written ? { path: property.path, property } : undefined;
}

function asId(path: string[]): Meaning {
  return { path, property: { path, type: 'Id' } };
}

function adviceOn(text: string): string {
  const guess = didYouMean(
    text.replace(/\s/g, ''),
    USUAL.map((path) => `{{${path}}}`),
  );
  return (
    guess ||
    " An attribute is {{entity.attributes['global']['Name']}}, and a file {{title.file['TAG']}}."
  );
}
