import { expect, test } from 'vitest';
import { number, workbookOf } from '../../formats/test/workbookOf.js';
import { parseTitleList } from '../src/internal.js';
import { parseSheetCatalog } from '../src/sheets.js';

const ROWS = [
  ['Title', 'Type', 'House ID', 'Parent', 'Synopsis', 'Genres [Array]', 'Video', 'Preview'],
  [
    '{{title.name}}',
    '{{entityType.name}}',
    '{{ title.houseId }}',
    '{{title.parent.houseId}}',
    "{{entity.attributes[‘en_US’][‘Director’s note']}}",
    '{{entity.attributes[“global”][“Genres”]}}',
    "{{title.file['main']}}",
    "{{title.file['preview']}}",
  ],
  ['Pilot', 'Episode', '0012', 'S1', 'A start.', 'Drama|Crime', 's3://b/a.mov', 's3://b/a.mov'],
  ['Season 1', 'Season', 'S1', '', '', '', '', 's3://b/t.mp4'],
];
const csvOf = (rows, delimiter = ',') => rows.map((cells) => cells.join(delimiter)).join('\r\n');

async function read(content) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const { titles, files } = await parseSheetCatalog(content, 'f', { onWarning });
  return { titles, files, warnings };
}

test.each([
  ['CSV', csvOf(ROWS)],
  ['semicolons', csvOf(ROWS, ';')],
  ['two joined files', csvOf([...ROWS.slice(0, 3), ...ROWS.slice(0, 2), ROWS[3]])],
  [
    'a workbook',
    workbookOf({ Notes: [['None']], S: ROWS.with(2, ROWS[2].with(2, number(12, '0000_ '))) }),
  ],
])('an import file in %s is a catalog, and a list of titles', async (_, content) => {
  expect(await read(content)).toEqual({
    titles: [
      {
        id: '0012',
        houseId: '0012',
        name: 'Pilot',
        entityTypeId: 'Episode',
        parentId: 'S1',
        attributes: {
          en_US: { 'Director’s note': 'A start.' },
          global: { Genres: ['Drama', 'Crime'] },
        },
      },
      { id: 'S1', houseId: 'S1', name: 'Season 1', entityTypeId: 'Season' },
    ],
    files: [
      {
        id: 'imported-1',
        titleId: '0012',
        locatorUrl: 's3://b/a.mov',
        filename: 'a.mov',
        tags: ['main', 'preview'],
      },
      {
        id: 'imported-2',
        titleId: 'S1',
        locatorUrl: 's3://b/t.mp4',
        filename: 't.mp4',
        tags: ['preview'],
      },
    ],
    warnings: [],
  });
  expect(await parseTitleList(content, 'f')).toEqual(['0012', 'S1']);
});

test('a list may take another column of an import file', async () => {
  expect(await parseTitleList(csvOf(ROWS), 'f', { column: 'Title' })).toEqual([
    'Pilot',
    'Season 1',
  ]);
});

test('with no house id, a title goes by its name', async () => {
  const csv = 'ID,Name\n{{title.name}},{{title.parent.name}}\nShow,\nPilot,Show\nPilot,';
  const { titles } = await read(csv);
  expect(titles).toEqual([
    { id: 'Show', name: 'Show' },
    { id: 'Pilot (row 4)', name: 'Pilot', parentId: 'Show' },
    { id: 'Pilot (row 5)', name: 'Pilot' },
  ]);
  expect(await parseTitleList(csv, 'f')).toEqual(titles.map(({ id }) => id));
});

test('a parent that is not in the file has only its id, with one warning', async () => {
  const { titles, warnings } = await read('{{title.name}},{{title.parent.houseId}}\na,S9\nb,S9');
  expect(titles[2]).toEqual({ id: 'S9', houseId: 'S9' });
  expect(warnings).toEqual([expect.stringMatching(/^Cell B2 .*"S9" is not in this file/)]);
});

test('a row with a URL and no name is a media item', async () => {
  const { titles, files, warnings } = await read(
    csvOf([
      ['', '', '', '', '', 'Art [File]'],
      [
        '{{title.name}}',
        "{{title.file['main']}}",
        '{{file.locatorUrl}}',
        '{{entityType.name}}',
        "{{entity.attributes['global']['Cut']}}",
        "{{entity.attributes['global']['Art']}}",
      ],
      ['', '', 's3://b/a.mov', 'Video', 'Long'],
      ['a', 's3://b/a.mov', 's3://b/x.srt', 'Film', '', 's3://b/p.jpg'],
      ['', '', 's3://b/loose.mov'],
    ]),
  );
  expect(titles).toEqual([
    { id: 'a', name: 'a', entityTypeId: 'Film', attributes: { global: { Art: 'imported-4' } } },
  ]);
  expect(files).toMatchObject([
    {
      titleId: 'a',
      tags: ['main'],
      entityTypeId: 'Video',
      attributes: { global: { Cut: 'Long' } },
    },
    { titleId: 'a', filename: 'x.srt' },
    { filename: 'loose.mov' },
    { id: 'imported-4', titleId: 'a', filename: 'p.jpg' },
  ]);
  expect(warnings).toEqual([]);
});

test('the sheet of media items may have this form beside titles in ours', async () => {
  const { files, warnings } = await read(
    workbookOf({
      Titles: [
        ['ID', 'House ID'],
        ['a', 'H1'],
      ],
      Media: [
        ['Title', 'URL'],
        ['{{title.houseId}}', '{{file.locatorUrl}}'],
        ['H1', 's3://b/a.mov'],
      ],
    }),
  );
  expect({ files, warnings }).toMatchObject({
    files: [{ titleId: 'a', filename: 'a.mov' }],
    warnings: [],
  });
});

test.each([
  ['{{title.nmae}}', 'Did you mean "{{title.name}}"'],
  ['{{title.rights.start}}', 'An attribute is'],
  ["{{entity.attributes['Rating']}}", 'An attribute is'],
  ['{{title.name | upcase}}', 'not understood'],
  ['{{title.constructor}}', 'not understood'],
  ['Rating', 'not understood'],
])('the column %s is named in a warning', async (header, advice) => {
  const { titles, warnings } = await read(`Name,Other\n{{title.name}},${header}\na,b`);
  expect(titles).toEqual([{ id: 'a', name: 'a' }]);
  expect(warnings).toEqual([expect.stringContaining(`Cell B2 (${header})`)]);
  expect(warnings[0]).toContain(advice);
});

test.each([
  ["{{title.name}},{{entity.attributes['global']['A, B']}}\na,b", /f:1:16: .*no closing/],
  ['{{title.name}},{{entityType.name}}\n,Film', /f:2:1: .*no \{\{title.name\}\}/],
  ['{{title.name}},{{title.houseId}}\na,H\nb,H', /f:3:.*"H" is used twice/],
  ['{{title.name}},{{title.parent.name}}\na,\na,\nb,a', /f:4:3: .*Several titles/],
  ["{{title.name}},{{title.file['a']}},{{title.file['a']}}\na,b,c", /for the same value/],
])('%j is refused', async (csv, message) => {
  await expect(read(csv)).rejects.toThrow(message);
});

test.each([
  ['ID,A,B\na,{{title.name}},{{title.slug}}', { A: '{{title.name}}', B: '{{title.slug}}' }],
  ['{{entity.id}},{{entity.attributes.global.A}}\nID,A\na,b', { A: 'b' }],
  ['{{title.name}},{{entity.attributes.global.Territory}}\na,ID', { Territory: 'ID' }],
])('%j is told from the other form', async (csv, global) => {
  expect((await read(csv)).titles).toMatchObject([{ id: 'a', attributes: { global } }]);
});
