import type { Grid } from '@liquid-pipette/formats/internal-sheets';
import type { Catalog } from '../model/Catalog.js';
import type { StoredRecord } from '../model/records.js';
import { templateString } from '../sheets/importFile/templateStrings.js';
import { gridOf, textOf, typeMarks } from './catalogGrids.js';

export interface ImportGrid {
  grid: Grid;
  /** The id that the catalog's first title has when the grid is read. */
  title: string;
  /** What the catalog holds, and the import file has no column for. */
  leftOut: string[];
}

const HAS_COLUMN = {
  title: /^(?:id|houseId|name|parentId|entityTypeId|attributes)$/,
  file: /^(?:id|titleId|tags|filename|locatorUrl)$/,
};

/** A sample catalog as Connect's import file. Its labels give the types, for our own reader. */
export function importGrid(catalog: Catalog): ImportGrid {
  const { titles, files, attributes } = catalog;
  const marks = typeMarks(catalog);
  const houseIdOf = (id: unknown): string =>
    textOf(titles.find((one) => one.id === id)?.['houseId']);
  const valueOf = (name: string, value: unknown): string => {
    const type = attributes[name]?.type;
    const file = type === 'File' && files.find(({ id }) => id === value);
    if (file) return urlOf(file);
    return type === 'Reference' ? houseIdOf(value) : textOf(value);
  };

  const labels = new Map<string, string>();
  // A sample has each title before its parent, which an import should have first.
  const rows = titles.toReversed().map((title) => {
    const cells = new Map<string, string>();
    const add = (label: string, header: string, value: string): void => {
      labels.set(header, label);
      cells.set(header, value);
    };
    add('Name', templateString('title.name'), textOf(title['name']));
    add('Entity type', templateString('entityType.name'), title.entityTypeId ?? 'Sample type');
    add('House ID', templateString('title.houseId'), houseIdOf(title.id));
    if (titles.some(({ parentId }) => parentId))
      add('Parent', templateString('title.parent.houseId'), houseIdOf(title.parentId));
    for (const [locale, values] of Object.entries(title.attributes ?? {})) {
      for (const [name, value] of Object.entries(values)) {
        const label = `${name}${locale === 'global' ? '' : ` (${locale})`}${marks.get(name) ?? ''}`;
        add(label, templateString('entity.attributes', locale, name), valueOf(name, value));
      }
    }
    for (const file of files.filter(({ titleId }) => titleId === title.id))
      for (const tag of file.tags ?? [])
        add(`File: ${tag}`, templateString('title.file', tag), urlOf(file));
    return cells;
  });

  const grid = gridOf('Titles', rows);
  grid.rows.unshift([...labels.values()]);
  const leftOut = [
    ...titles.flatMap((title) => withoutColumn(title, 'title')),
    ...files.flatMap((file) => withoutColumn(file, 'file')),
  ];
  return { grid, title: houseIdOf(titles[0]?.id), leftOut: [...new Set(leftOut)] };
}

function urlOf({ locatorUrl, filename }: StoredRecord): string {
  return textOf(locatorUrl ?? `s3://example-bucket/sample/${textOf(filename)}`);
}

function withoutColumn(record: StoredRecord, kind: 'title' | 'file'): string[] {
  return Object.keys(record)
    .filter((field) => !HAS_COLUMN[kind].test(field))
    .map((field) => `${kind}.${field}`);
}
