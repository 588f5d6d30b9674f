import { parseRowList } from '@liquid-pipette/formats/internal-sheets';
import { describe, expect, test } from 'vitest';
import { workbookOf } from '../../formats/test/workbookOf.js';
import { parseTitleList } from '../src/internal.js';
import { parseSheetCatalog } from '../src/sheets.js';

const idsOf = (records) => records.map(({ id }) => id);
const READERS = {
  catalog: async (text, options) => idsOf((await parseSheetCatalog(text, 'f', options)).titles),
  'title list': (text, options) => parseTitleList(text, 'f', options),
  'row list': async (text, options) =>
    idsOf(await parseRowList(text, 'f', { names: ['id'], sole: 'id', ...options })),
};

describe.each(Object.entries(READERS))('a %s', (_name, readIds) => {
  async function read(content) {
    const warnings = [];
    const ids = await readIds(content, { onWarning: (warning) => warnings.push(warning) });
    return { ids, warnings };
  }

  test.each([
    '```csv\nID,Name\na,A\nb,B\n```\n',
    '```\r\nID\r\na\r\nb\r\n```',
    '~~~\nID;Name\na;A\nb;B\n~~~',
    '```csv,\nID,Name\na,A\nb,B\n```,',
    'ID,Name\na,A\nb,B\n```',
    'ID,Name\na,"```\nA\n```"\nb,```',
    '| ID | Name |\n|:---|---|\n| a | A |\n| b | B |',
  ])('has no record for the Markdown of %j', async (text) => {
    expect(await read(text)).toEqual({ ids: ['a', 'b'], warnings: [] });
  });

  test('has none in a workbook either', async () => {
    const bytes = workbookOf({ S: [['```'], ['ID'], ['a'], ['```']] });
    expect(await read(bytes)).toEqual({ ids: ['a'], warnings: [] });
  });

  test('leaves out what is around a fence, and says so', async () => {
    expect(await read('```\nID\na\n```\nThanks')).toMatchObject({
      ids: ['a'],
      warnings: [{ message: expect.stringContaining('left out'), location: { line: 5 } }],
    });
  });
});

test('a list with no header may be in a fence', async () => {
  for (const name of ['title list', 'row list'])
    expect(await READERS[name]('```text\na\nb\n```')).toEqual(['a', 'b']);
});
