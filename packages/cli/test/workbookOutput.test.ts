import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import readXlsx from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { batchBox } from './batchSupport.js';

const NAMES = ['=1+1', 'a,"b";\tc\nd', ' _x0041_ <é> '];
const TITLES = NAMES.map((name, at) => ({ id: `00${at}`, name }));
const RENDER = ['--catalog', 'c.json', '--title', '001', '-o', 'one.xlsx'];

async function rowsOf(box, name) {
  const [{ data }] = await readXlsx(join(box.cwd, name), { trim: false });
  return data;
}

test.each([
  ['t.csv.liquid', 'ID,Name\n{{ entity.id }},{{ entity.name }}\n'],
  ['t.csv.liquid', '{% assign n = entity.name %}\nID;Name\r\n"{{ entity.id }}";"{{ n }}"'],
  ['t.csv.liquid', 'sep=;\nID;Name\n{{ entity.id }};{{ entity.name }}\n'],
  ['t.tsv.liquid', 'ID\tName\n{{ entity.id }}\t{{ entity.name }}\n'],
  ['t.liquid', 'ID|Name\n{{ entity.id }}|{{ entity.name }}\n'],
])('%s %j gives a workbook of text', async (template, text) => {
  const box = batchBox(TITLES.slice(0, 2), { [template]: text });
  const rows = [['ID', 'Name'], ...TITLES.slice(0, 2).map(({ id, name }) => [id, name])];
  expect(await box.batch('all.xlsx', ['--combine'], { template })).toMatchObject({ stderr: '' });
  await box.batch('{{ entity.id }}.XLSX', [], { template });
  await box.run(['render', template, ...RENDER]);
  expect(await rowsOf(box, 'out/all.xlsx')).toEqual(rows);
  expect(await rowsOf(box, 'out/000.XLSX')).toEqual(rows.slice(0, 2));
  expect(await rowsOf(box, 'one.xlsx')).toEqual([rows[0], rows[2]]);
});

test('data does not choose the delimiter, and is never a formula', async () => {
  const box = batchBox([{ id: 'x', name: 'a;b;c' }, ...TITLES], {
    't.liquid': '{{ entity.name }}',
  });
  await box.batch('all.xlsx', ['--combine']);
  const sheet = unzipSync(readFileSync(join(box.cwd, 'out/all.xlsx')))['xl/worksheets/sheet1.xml'];
  expect(strFromU8(sheet).match(/<c r="\w+"|<f/g)).toEqual([1, 2, 3, 4].map((n) => `<c r="A${n}"`));
  expect(strFromU8(sheet)).toContain('> _x005F_x0041_ &#60;é&#62; <');
});

test.each([
  ['t.csv.liquid', 'A\n"{{ entity.id }}', 1, 'Cell A2 opens a quote'],
  ['t.csv.liquid', 'A,B\n1,{% for n in (1..32768) %}x{% endfor %}', 1, 'Cell B2 has 32768'],
  ['t.xml.liquid', '<a/>', 0, 'is named as a workbook, but holds text'],
])('%s %j is no workbook', async (template, text, code, message) => {
  const result = await batchBox(TITLES, { [template]: text }).run(['render', template, ...RENDER]);
  expect([result.code, result.stderr]).toEqual([code, expect.stringContaining(message)]);
});
