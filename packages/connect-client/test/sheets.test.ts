import { readFixture, seriesCatalog } from '@liquid-pipette/fixtures';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseCatalog } from '../src/index.js';
import { catalogToCsv, catalogToWorkbook, parseSheetCatalog } from '../src/sheets.js';

async function read(text) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  return { ...(await parseSheetCatalog(text, 't.csv', { onWarning })), warnings };
}

async function column(header, cells, mark = ',') {
  const rows = cells.map((cell, at) => `t${at}${mark}${cell}`);
  const { titles, warnings } = await read([`ID${mark}${header}`, ...rows].join('\n'));
  return { values: titles.map(({ attributes }) => attributes?.global.A), warnings };
}

test.each([
  'House ID,Name,Title (en_US)\n0012,"A, b",É',
  '\ufeffhouse_id;NAME;Title (en_US)\r\n0012;A, b;É\r\n\x1a',
  'sep=|\nHouse ID*|Name|Title (en_US)\n="0012"|A, b|É',
  'Spring, summer, and autumn\n\n\tHouse ID\tName\t\t"Title\n(en_US)"\r\t\t\r\t0012 \tA, b\t\tÉ',
  'House ID, Name, Title (en_US)\n0012, "A, b", É\nHouse ID, Name, Title (en_US)\n',
  'House ID,Name,Title（en_US）\n0012,"A, b",É',
  'House ID,Name,Name,Title (en_US)\n0012,"A, b",,É',
])('%j reads like a clean file', async (text) => {
  const { titles, warnings } = await read(text);
  const attributes = { en_US: { Title: 'É' } };
  expect(titles).toEqual([{ id: '0012', houseId: '0012', name: 'A, b', attributes }]);
  expect(warnings).toEqual([]);
});

test('only a locale in brackets is a locale, and any word is a header', async () => {
  const { titles } = await read(
    'ID,Runtime (min),Lag (ms),Name (global),T (de),T (es-419),Size [GB],__proto__\na,1,2,n,d,e,3,p',
  );
  expect(JSON.stringify(titles[0].attributes)).toBe(
    '{"global":{"Runtime (min)":1,"Lag (ms)":2,"Name":"n","Size [GB]":3,"__proto__":"p"},"de":{"T":"d"},"es-419":{"T":"e"}}',
  );
});

describe('a column', () => {
  test.each([
    ['A', ['1', '-2.5', ''], [1, -2.5, undefined]],
    ['A', ['1', '02'], ['1', '02']],
    ['A', ['1.5', '2.50'], ['1.5', '2.50']],
    ['A', ['123456789012'], ['123456789012']],
    ['A', ['TRUE', 'false', 'FALSCH'], [true, false, false]],
    ['A', ['True', 'Heat', 'Up'], ['True', 'Heat', 'Up']],
    ['A', ['2025-04-03', ' b '], ['2025-04-03', ' b ']],
    ['A', ["'=1+1", "'71", '="#N/A"', '#1 Fan'], ['=1+1', "'71", '#N/A', '#1 Fan']],
    ['A [String]', ['1', 'FALSE'], ['1', 'FALSE']],
    ['A [boolean]', ['Y', 'no'], [true, false]],
    [
      'A [Array]',
      ['"a, b"', '"[1,""c""]"'],
      [
        ['a', 'b'],
        [1, 'c'],
      ],
    ],
    ['A [List]', ['"Doe, Al"', '"Doe, Al; Roe, Jo"'], [['Doe, Al'], ['Doe, Al', 'Roe, Jo']]],
    ['A [Array],A', ['a,b', ',c'], [['a', 'b'], ['c']]],
  ])('%s with %j is %j', async (header, cells, values) => {
    expect(await column(header, cells)).toEqual({ values, warnings: [] });
  });

  test.each([
    [['TRUE', 'FALSE', 'tbc'], [true, false, 'tbc'], /B4.*"tbc" is text/],
    [['FALSE', 'Heat', 'Up'], ['FALSE', 'Heat', 'Up'], /B2.*takes it for true/],
    [['Y', 'N', 'N'], ['Y', 'N', 'N'], /B3.*takes it for true/],
  ])('of %j warns once', async (cells, values, message) => {
    expect(await column('A', cells)).toEqual({
      values,
      warnings: [expect.stringMatching(message)],
    });
  });

  test('between semicolons has decimal commas, unless they may mark thousands', async () => {
    const numbers = (...cells) => column('A [Number]', cells, ';');
    expect((await numbers('1,5', '23,976')).values).toEqual([1.5, 23.976]);
    await expect(numbers('1,234')).rejects.toThrow('Write 1234 or 1.2340');
    await expect(numbers('1,5', '1.234')).rejects.toThrow('B3');
    expect((await numbers('1.234')).warnings).toHaveLength(1);
  });
});

test('links take a house id or a file name, and an id wins', async () => {
  const { titles, files } = await read(`ID,House ID,Parent,Next [Reference],Art [File]
a,b,,H,p.jpg
b,H,,,p.jpg
c,,b,,
[Media]
Title,File Name,Frame Rate,crop.top,Note
H,p.jpg,24000/1001,6,n
a,p.jpg,25`);
  expect(titles).toMatchObject([
    { attributes: { global: { Next: 'b', Art: 'media-8' } } },
    { attributes: { global: { Art: 'media-7' } } },
    { parentId: 'b' },
  ]);
  expect(files).toMatchObject([
    {
      titleId: 'b',
      frameRate: '24000/1001',
      crop: { top: 6 },
      attributes: { global: { Note: 'n' } },
    },
    { titleId: 'a', frameRate: 25 },
  ]);
});

test.each([
  ['', /t.csv:1:1: No column is headed "ID" or "House ID"/],
  ['ID,UPC\n"a\nb",1.23E+11', /t.csv:3:4: Cell B2 \(UPC\): .*digits are lost/],
  ['ID;UPC\na;1,23457E+11', /B2.*digits are lost/],
  ['ID,A\na,#REF!', /B2.*error #REF!/],
  ['ID,A [Date]\na,03/04/2025', /B2.*day or the month/],
  ['ID,A [Number]\na,"1,5"', /B2.*not a number/],
  ['ID,Name\na,Salt, Smoke', /C2.*more cells than the header/],
  ['ID,Name\na,"Salt\nb,c', /t.csv:2:3: .*not closed/],
  ['ID,Name\na,"Salt\nb,"c"', /B2.*not closed/],
  ['ID,A,A\na,1,2', /C1.*column at B1/],
  ['ID,Name\n,n', /A2.*no ID/],
  ['ID\na\na', /A3.*used twice/],
  ['ID,Parent\na,z', /B2.*no title "z"/],
  ['ID,Parent\na,b\nb,a', /B2 \(Parent\)/],
  ['ID,House ID,Parent\na,H,\nb,H,\nc,,H', /C4.*"a" or "b"/],
  ['ID,A (en_US) [Date],A (de_DE) [Number]\na', /C1.*type Date elsewhere/],
  ['ID,A\na\n[Attributes]\nName,Type\nA,Nmber', /B5.*Did you mean "Number"/],
  ['ID,Air date\na\n[Attributes]\nName,Type\nAir Date,Date', /A5.*Spell the name the same way/],
  ['ID\na\n[Media]\nTitle,Role\na,master', /B5 \(Role\).*source/],
  ['ID\na\n[Tracks]\nMedia,Type\nz,audio', /A5.*no media item "z"/],
])('%j is refused at its cell', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('a last row that looks like a total gets a warning', async () => {
  expect((await read('ID,A\na,1\nTotal,1')).warnings).toEqual([expect.stringMatching(/A3.*total/)]);
});

test('a column with no header is not dropped in silence', async () => {
  expect((await read('ID,,A\na,x,1\nb,y,2')).warnings).toEqual([
    expect.stringMatching(/B2.*no header/),
  ]);
});

describe.each([
  ['CSV', catalogToCsv],
  ['TSV', (catalog) => catalogToCsv(catalog, '\t')],
  ['a workbook', catalogToWorkbook],
])('%s reads back as it was written', (_, write) => {
  const again = async (catalog) => parseSheetCatalog(await write(catalog), 't');

  test('a catalog', async () => {
    const example = await parseCatalog(readFixture('examples/catalog.yaml'), 'c.yaml');
    expect(await again(example)).toEqual(example);
    const series = seriesCatalog(3);
    expect((await again(series)).files).toEqual(series.files);
  });

  test('any text', async () => {
    const parts = [...'=+-@\'",;|\t\n 0<&#é😀', '_x000D_', '#N/A', '1.2E+11', 'FALSE', '012'];
    const text = fc
      .string({ unit: fc.constantFrom(...parts), maxLength: 4 })
      .filter((one) => one.trim());
    const survives = async (value) => {
      const titles = [
        { id: 'a', name: value, extra: value, attributes: { x: { Name: value, L: [value] } } },
      ];
      const attributes = { Name: { type: 'String' }, L: { type: 'Array' } };
      expect((await again({ version: 1, attributes, titles, files: [] })).titles).toEqual(titles);
    };
    await fc.assert(fc.asyncProperty(text, survives), { seed: 1, numRuns: 100 });
  });
});

test('a spreadsheet would run none of the text in a written CSV', () => {
  const titles = ['=1+1', '@a', '+a', '-a'].map((name, at) => ({ id: `t${at}`, name }));
  const rows = parse(catalogToCsv({ version: 1, attributes: {}, titles, files: [] }), {
    columns: true,
  });
  expect(rows.map(({ Name }) => Name)).toEqual(["'=1+1", "'@a", "'+a", "'-a"]);
});
