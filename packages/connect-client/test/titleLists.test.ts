import { expect, test } from 'vitest';
import { number, workbookOf } from '../../formats/test/workbookOf.js';
import { parseTitleList } from '../src/internal.js';

test.each([
  ['0012\r\n\r\n b \r\n0012'],
  ['Spring delivery\n\nName;Title ID\n"x; y";0012\n;\nz ; b\n'],
  ['sep=,\nid,note\n="0012",a\nb,"two\nlines"'],
  ['# for March\nTitle\tNote\n0012\ta\rb\tc'],
  ['# name, id\n0012\n# later\nb'],
  ['Name,ID\n#1 Fan,0012\n# 2,b'],
  ['#,ID\n1,0012\n2,b'],
  ['Title,House ID,Territory\nA,0012,ID\nB,b,US'],
  ['ID\n0012\nb\n[Media]\nID,Title\nf,b'],
])('the title list %j has two ids', async (text) => {
  expect(await parseTitleList(text, 'f')).toEqual(['0012', 'b']);
});

test.each([
  ['a,b\nc,d', /f:1:1: .*several columns/],
  ['id,note\na,b\n,c', /f:3:1: .*no id/],
  ['id\n', /no title ids/],
  ['id\n1.23E+11', /f:2:1: .*digits are lost/],
])('the title list %j is refused', async (text, message) => {
  await expect(parseTitleList(text, 'f')).rejects.toThrow(message);
});

test.each([
  ['auth0|123\ngoogle|4', ['auth0|123', 'google|4']],
  ['id\nauth0|123\nb', ['auth0|123', 'b']],
  ['Sent in March\nid\na;1\nb|2', ['a;1', 'b|2']],
  ['id,note\nauth0|123,a|b|c', ['auth0|123']],
  ['id|note\nauth0|123', ['auth0']],
  ['| a |\n| b |', ['a', 'b']],
  ['id\na;\nb;', ['a', 'b']],
  ['ID\na\n[Media]\nID|Title\nf|a', ['a']],
])('the title list %j has the ids %j', async (text, ids) => {
  expect(await parseTitleList(text, 'f')).toEqual(ids);
});

test('an id is not cut at a comma in silence', async () => {
  const warnings = [];
  await parseTitleList('id\na\nb,2', 'f', { onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/^Cell B3: .*Put quotes/)]);
});

test('a row that starts with # is data under a header, and is missed aloud with none', async () => {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  expect(await parseTitleList('id\n#1 Fan\na', 'f', { onWarning })).toEqual(['#1 Fan', 'a']);
  expect(await parseTitleList('#1 Fan\na', 'f', { onWarning })).toEqual(['a']);
  expect(warnings).toEqual([expect.stringContaining('skipped as a comment')]);
});

test('house ids are the last choice where only ids can be looked up', async () => {
  expect(await parseTitleList('House ID,Title\nH,a', 'f', { idsOnly: true })).toEqual(['a']);
});

test('a workbook is a list too, with a warning for filtered rows', async () => {
  const warnings = [];
  const rows = [['March'], ['Name', 'Code'], ['#1 Fan', number(12, '0000')], ['B', 'b']];
  const bytes = workbookOf(
    { Notes: [['None']], List: rows },
    { rowAttributes: { 4: 'hidden="1"' } },
  );
  const options = { column: 'code', onWarning: ({ message }) => warnings.push(message) };
  expect(await parseTitleList(bytes, 'f.xlsx', options)).toEqual(['0012', 'b']);
  expect(warnings).toEqual([expect.stringContaining('sheet "List", cell B4')]);
});
