import { expect, test } from 'vitest';
import { merged, workbookOf } from '../../formats/test/workbookOf.js';
import { catalogToCsv, parseSheetCatalog } from '../src/sheets.js';

/** With ranges to merge, the rows are a workbook. */
async function read(csv, ranges) {
  const warnings = [];
  const rows = csv.split('\n').map((line) => line.split(','));
  const content = ranges ? workbookOf({ S: rows }, merged(...ranges.split(' '))) : csv;
  const { titles } = await parseSheetCatalog(content, 't', {
    onWarning: ({ message }) => warnings.push(message),
  });
  return { ...titles[0], warnings };
}

test.each([
  ['ID,EST,,SVOD,,Rating\n,Start,End,Start,End,', 'A1:A2 B1:C1 D1:E1 F1:F2'],
  ['ID,EST,,SVOD,,Rating\n,Start,End,Start,End,', 'B1:C1 D1:E1'],
  ['ID,EST,,SVOD,,Rating\n,Start,End,Start,End,', undefined],
  [',EST,,SVOD,,\nID,Start,End,Start,End,Rating', 'B1:C1 D1:E1'],
  [',EST,,SVOD,,\nID,Start,End,Start,End,Rating', undefined],
  ['Avails\n,EST,,SVOD,,Other\nID,Start,End,Start,End,Rating', 'A1:F1 B2:C2 D2:E2'],
  ['ID,Windows,,,,Rating\n,EST,,SVOD,,\n,Start,End,Start,End,', 'A1:A3 B1:E1 B2:C2 D2:E2 F1:F3'],
])('the groups of %j stay apart when %s is merged', async (header, ranges) => {
  const global = { 'EST Start': 'b', 'EST End': 'c', 'SVOD End': 'e', Rating: 'f' };
  expect(await read(`${header}\na,b,c,,e,f`, ranges)).toEqual({
    id: 'a',
    attributes: { global },
    warnings: [],
  });
});

test.each([
  ['ID,en_US,,de,\n,Name,Year [String],Name,Year [String]', 'A1:A2 B1:C1 D1:E1'],
  [',en_US,,de,\nID,Name,Year [String],Name,Year [String]', 'B1:C1 D1:E1'],
  ['en_US,,,de,\nID,Name,Year [String],Name,Year', 'A1:C1 D1:E1'],
  [',en_US,,de,\nID,Name,Year [String],Name,Year [String]', undefined],
  ['ID,en_US,,de,\n,Name,Year [String],Name,Year [String]', undefined],
])('the locales above %j count when %s is merged', async (header, ranges) => {
  const attributes = { en_US: { Name: 'Ice', Year: '1' }, de: { Name: 'Eis', Year: '2' } };
  expect(await read(`${header}\na,Ice,1,Eis,2`, ranges)).toEqual({
    id: 'a',
    attributes,
    warnings: [],
  });
});

test.each([
  [',Title [String],\nID,en,id\na,1,2', 'B1:C1', { en: { Title: '1' }, id: { Title: '2' } }],
  [
    ',Title,Title\nID,en_US,de_DE\na,b,c',
    undefined,
    { en_US: { Title: 'b' }, de_DE: { Title: 'c' } },
  ],
  ['Episode,,\nid,no,Year\na,1,2', 'A1:C1', { global: { no: 1, Year: 2 } }],
  [
    ',Pay-TV,,EST,\nID,Start,End,Start,End\na,b,,c,',
    'B1:C1 D1:E1',
    { global: { 'Pay-TV Start': 'b', 'EST Start': 'c' } },
  ],
  [',General,\nID,Rating,Year\na,b,1', 'B1:C1', { global: { Rating: 'b', Year: 1 } }],
  [
    'Key,First,Second\nID,Tag [Array],Tag [Array]\na,b,c',
    undefined,
    { global: { Tag: ['b', 'c'] } },
  ],
  ['ID,Tag [Array],\na,b,c', 'B1:C1', { global: { Tag: ['b', 'c'] } }],
  [
    ',Title,,,\n,Short,,Long,\nID,en,de,en,de\na,b,c,d,e',
    'B1:E1 B2:C2 D2:E2',
    { en: { Short: 'b', Long: 'd' }, de: { Short: 'c', Long: 'e' } },
  ],
])('%j, with %s merged, gives %j', async (csv, ranges, attributes) => {
  expect(await read(csv, ranges)).toEqual({ id: 'a', attributes, warnings: [] });
});

test('under "global", a property stays one', async () => {
  expect(await read('global,,\nID,Name,Year\na,b,1', 'A1:C1')).toMatchObject({
    name: 'b',
    attributes: { global: { Year: 1 } },
  });
});

test('a locale whose columns are not certain gets a warning', async () => {
  const { attributes, warnings } = await read(',en_US,de_DE,\nID,Title,Title,Rating\na,b,c,d');
  expect(attributes).toEqual({
    en_US: { Title: 'b' },
    de_DE: { Title: 'c' },
    global: { Rating: 'd' },
  });
  expect(warnings).toEqual([expect.stringContaining('"Rating (de_DE)", or "Rating (global)"')]);
});

test('a second header row that may be data gets a warning', async () => {
  const { warnings } = await read('ID,Genre,,Year\n,Drama,Crime,\na,b,c,1');
  expect(warnings).toEqual([expect.stringContaining('Cell A2: This row was read as a part')]);
});

test.each([
  ['Title (En Us)', '"Title (en_US)"'],
  ['Title (en US) [String]', '"Title (en_US)"'],
  ['Title (enUS)', '"Title (en_US)"'],
  ['Title (es 419)', '"Title (es_419)"'],
  ['Title (EN)', '"Title (en)"'],
  ['Title (De)', '"Title (de)"'],
  ['Title [en_US]', '"Title (en_US)"'],
  ['Title (en_US', '"Title (en_US)"'],
  ['Title_en_US', '"Title (en_US)"'],
  ['en-US: Title', '"Title (en_US)"'],
  ['Title (en_US) [Strng]', 'Title (en_US)'],
  ['Year [Numbr]', 'Did you mean "Number"'],
])('the header %s gets a warning with %s', async (header, advice) => {
  const { warnings } = await read(`ID,${header}\na,b`);
  expect(warnings).toEqual([expect.stringContaining(advice)]);
});

test.each([
  'Rating (US)',
  'Rating (DE)',
  'Price (HD)',
  'Size (in GB)',
  'Runtime (ms)',
  'Price (Base)',
  'Captions (No)',
  'is_tv',
  'Notes [internal]',
  'Title (En Us) (global)',
])('the header %s gets no warning', async (header) => {
  expect((await read(`ID,${header}\na,b`)).warnings).toEqual([]);
});

test('a name that looks like a slip is written so that it reads back with no warning', async () => {
  const attributes = { global: { 'Title (En Us)': 'b' } };
  const csv = catalogToCsv({
    version: 1,
    attributes: {},
    titles: [{ id: 'a', attributes }],
    files: [],
  });
  expect(await read(csv)).toEqual({ id: 'a', attributes, warnings: [] });
});
