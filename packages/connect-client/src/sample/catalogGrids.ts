import { ownValue } from '@liquid-pipette/core/internal';
import type { Grid } from '@liquid-pipette/formats/internal-sheets';
import type { Catalog } from '../model/Catalog.js';
import type { StoredRecord } from '../model/records.js';
import { doubtOfName } from '../sheets/doubtOfName.js';
import { localeIn, parseHeader } from '../sheets/headers.js';
import { booleanIn, inferType } from '../sheets/inferType.js';
import { MEDIA, TITLES, TRACKS, type Layout } from '../sheets/layouts.js';

type Cells = Map<string, string>;
type Headers = Record<string, string>;

const TITLE_HEADERS: Headers = {
  id: 'ID',
  houseId: 'House ID',
  name: 'Name',
  slug: 'Slug',
  parentId: 'Parent',
};
const MEDIA_HEADERS: Headers = {
  id: 'ID',
  titleId: 'Title',
  tags: 'Tags',
  role: 'Role',
  filename: 'File Name',
};
const TRACK_HEADERS: Headers = { media: 'Media', index: 'Index', type: 'Type', tags: 'Tags' };

/**
 * A catalog as sheets that read back as the same catalog.
 * @param types In the headers, only those are given that the cells do not show.
 */
export function catalogGrids(catalog: Catalog, types: 'in headers' | 'on a sheet'): Grid[] {
  const marks = types === 'in headers' ? typeMarks(catalog) : new Map<string, string>();
  const rowOf = (record: StoredRecord, layout: Layout, headers: Headers): Cells =>
    new Map([...fieldCells(record, layout, headers), ...attributeCells(record, layout, marks)]);
  const titles = catalog.titles.map((title) => rowOf(title, TITLES, TITLE_HEADERS));
  const files = catalog.files.map((file) => rowOf({ ...file, tracks: null }, MEDIA, MEDIA_HEADERS));
  const tracks = catalog.files.flatMap(({ id, tracks: list }) =>
    ((list ?? []) as object[]).map((track) =>
      fieldCells({ media: id, ...track }, TRACKS, TRACK_HEADERS),
    ),
  );
  const definitions = Object.entries(types === 'on a sheet' ? catalog.attributes : {}).map(
    ([name, { type, required }]): Cells =>
      new Map(Object.entries({ Attribute: name, Type: type, Required: required ? 'yes' : 'no' })),
  );
  const further = [
    gridOf('Media', files),
    gridOf('Tracks', tracks),
    gridOf('Attributes', definitions),
  ];
  const first = gridOf('Titles', titles, Object.values(TITLE_HEADERS));
  return [first, ...further.filter(({ rows }) => rows.length > 1)];
}

export function gridOf(name: string, records: readonly Cells[], leading: string[] = []): Grid {
  const headers = [...new Set([...leading, ...records.flatMap((cells) => [...cells.keys()])])];
  const body = records.map((cells) => headers.map((header) => cells.get(header) ?? ''));
  return { name, rows: [headers, ...body] };
}

function fieldCells(record: object, layout: Layout, headers: Headers): Cells {
  const cells: Cells = new Map();
  for (const [field, value] of Object.entries(record)) {
    if (field === 'attributes' || value == null) continue;
    const header = ownValue(headers, field) ?? field;
    const property = layout.propertyOf(header);
    const isKnown = property?.path.join() === field;
    const isJson = !isKnown || property.type === 'Json';
    const needsJson = isJson && !isPlainWord(value);
    cells.set(
      isKnown ? header : `${field} [Property]`,
      needsJson ? JSON.stringify(value) : textOf(value),
    );
  }
  return cells;
}

/** Text that no reader would take for a number, a Boolean or JSON. */
function isPlainWord(value: unknown): boolean {
  return typeof value === 'string' && /^\p{L}/u.test(value) && booleanIn(value) === undefined;
}

function attributeCells(record: StoredRecord, layout: Layout, marks: Cells): Cells {
  const cells: Cells = new Map();
  for (const [locale, values] of Object.entries(record.attributes ?? {})) {
    for (const [name, value] of Object.entries(values)) {
      const isBare =
        locale === 'global' &&
        !layout.propertyOf(name) &&
        parseHeader(name).name === name &&
        !doubtOfName(name);
      const suffix = localeIn(locale) === locale ? locale : `locale: ${locale}`;
      cells.set((isBare ? name : `${name} (${suffix})`) + (marks.get(name) ?? ''), textOf(value));
    }
  }
  return cells;
}

export function typeMarks({ attributes, titles, files }: Catalog): Cells {
  const locales = [...titles, ...files].flatMap((record) => Object.values(record.attributes ?? {}));
  const marks: Cells = new Map();
  for (const [name, { type, required }] of Object.entries(attributes)) {
    const texts = locales.map((values) => textOf(ownValue(values, name))).filter(Boolean);
    const isPlainText =
      type === 'String' && inferType(texts) === 'Mixed' && !texts.some(maySurprise);
    if (required || !isPlainText) marks.set(name, ` [${type}${required ? ', required' : ''}]`);
  }
  return marks;
}

/** The reader warns of these in a column with no type. */
function maySurprise(text: string): boolean {
  return booleanIn(text) === false || /^no?$/i.test(text);
}

export function textOf(value: unknown): string {
  if (value == null || typeof value !== 'object') return String(value ?? '');
  const isPlainItem = (item: unknown): boolean =>
    typeof item === 'string' && /^[^\s,;|[](?:[^\n,;|]*[^\s,;|])?$/.test(item);
  const isPlainList = Array.isArray(value) && value.length > 0 && value.every(isPlainItem);
  return isPlainList ? value.join('; ') : JSON.stringify(value);
}
