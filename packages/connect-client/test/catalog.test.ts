import { expect, test } from 'vitest';
import { parseCatalog } from '../src/index.js';

const yaml = (titles, more = '') => `version: 1\n${more}titles:\n${titles}`;

test.each([
  ['c.json', '{\n"version": 1,\n"titles": [,]}', /c.json:3:12: This is not valid JSON/],
  ['c.json', '{"version": 2, "titles": []}', /c.json:1:13: .*only catalog version/],
  [
    'c.json',
    '{"version": 1, "titles": [\n{"id": "a", "name": 5}]}',
    /c.json:2:21: .*titles\[0\].name: expected a string, but it is a number/,
  ],
  ['c.yaml', yaml('  - id: a\n   name: b'), /c.yaml:4:\d+: This is not valid YAML/],
  ['c.yaml', yaml('  - id: a\n  - id: a'), /c.yaml:4:9: .*used twice/],
  ['c.yaml', yaml('  - { id: a, houseID: b }'), /spelt "houseId"/],
  ['c.yaml', yaml('  - { id: a, parentId: b }'), /no title "b"/],
  ['c.yaml', yaml('  - { id: a, createdAt: 2023-02-30 }'), /ISO date/],
  [
    'c.yaml',
    yaml('  - { id: a, parentId: b }\n  - { id: b, parentId: a }'),
    /c.yaml:3:\d+: .*cycle: a → b → a/,
  ],
  [
    'c.yaml',
    yaml('  - { id: a, attributes: { g: { N: x } } }', 'attributes: { N: { type: Number } }\n'),
    /Number attribute, and "x" is not a number/,
  ],
])('%s %j is refused', async (file, text, message) => {
  await expect(parseCatalog(text, file)).rejects.toThrow(message);
});

test('YAML may have any line endings', async () => {
  expect((await parseCatalog('version: 1\rtitles:\r  - id: a\r\n', 'c.yaml')).titles).toEqual([
    { id: 'a' },
  ]);
});

test('YAML retypes nothing', async () => {
  const text = `%YAML 1.1
---
version: 1
attributes: { T: { type: String }, N: { type: Number } }
titles:
  - { id: 0012, houseId: 1.10, name: true, attributes: { no: { T: 1984, N: 2.50 } } }
files:
  - { id: 7, titleId: 0012, tags: [1080], trim: { inpoint_asset_tc: 01:00:00:00 }, info: { code: 12e3 } }`;
  expect(await parseCatalog(text, 'c.yaml')).toMatchObject({
    titles: [
      { id: '0012', houseId: '1.10', name: 'true', attributes: { no: { T: '1984', N: 2.5 } } },
    ],
    files: [
      {
        id: '7',
        tags: ['1080'],
        trim: { inpoint_asset_tc: '01:00:00:00' },
        info: { code: '12e3' },
      },
    ],
  });
});
