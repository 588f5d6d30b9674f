import { fixturePath } from '@liquid-pipette/fixtures';
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { readCatalog } from '../src/index.js';
import { readTitleList, TitleFinder } from '../src/internal.js';

test.each([
  ['t.CSV', Buffer.from('ID;Name\na;É', 'latin1')],
  ['t.txt', Buffer.from('\ufeffID\tName\r\na\tÉ', 'utf16le')],
  ['<stdin>', 'Name,ID\nÉ,a'],
  ['<stdin>', 'version: 1\ntitles: [{ name: É, id: a }]'],
  ['yaml.csv', 'version: 1\ntitles: [{ id: a, name: É }]'],
  ['json.csv', '{ "version": 1, "titles": [{ "id": "a", "name": "É" }] }'],
])('the reader for %s is chosen by its name and content', async (name, content) => {
  expect((await readCatalog(content, name)).titles).toEqual([{ id: 'a', name: 'É' }]);
});

test('a web page named .xls is refused', async () => {
  await expect(readCatalog('<table>', 't.xls')).rejects.toThrow('not an .xlsx workbook');
});

test.each(['a1\r\n\nb2\na1', 'id\na1\nb2'])('the list %j has two ids', async (text) => {
  expect(await readTitleList(text, 'ids.txt')).toEqual(['a1', 'b2']);
});

test('a house id names a title, unless it is an id or names several', async () => {
  const finder = new TitleFinder(await readCatalog('ID,House ID\na,b\nb,H\nc,X\nd,X', 't.csv'));
  expect(['b', 'H', 'z'].map((given) => finder.idOf(given))).toEqual(['b', 'b', 'z']);
  expect(() => finder.idOf('X')).toThrow('2 titles have the House ID "X": "c", "d"');
});

test('a workbook is read with no Node API', async () => {
  const contents = `import { readCatalog } from './dist/index.js';
    report(readCatalog(Uint8Array.from(bytes), 't.xlsx').then(({ titles }) => titles[3].houseId));`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: `${import.meta.dirname}/..` },
    bundle: true,
    platform: 'browser',
    write: false,
    logLevel: 'error',
  });
  const bytes = readFileSync(fixturePath('cases/sheets/titles.xlsx'));
  const houseId = await new Promise((report) =>
    runInNewContext(outputFiles[0].text, { report, bytes, TextDecoder, TextEncoder }),
  );
  expect(houseId).toBe('NL-202');
});
