import { expect, test } from 'vitest';
import { isImportFile } from '../src/internal.js';

test.each([
  [true, 'Name;Type\r\n{{title.name}};{{entityType.name}}\r\nIce;Film\r\n'],
  [true, 'Type,URL\n{{entityType.name}},"{{ file.locatorUrl }}"\n,s3://b/a.mov'],
  [false, 'Name,ID\n{{ title.name }},{{ title.houseId }}\n'],
  [false, '{{ title.name }},a\n{{ title.houseId }},b'],
  [false, '{% for title in titles %}\n{{ title.name }},a\nEnd\n{% endfor %}'],
  [false, '<a>{{ title.name }}</a>\n<b/>'],
  [false, 'ID,Name\n1,Ice'],
])('it is %s of %j', (expected, text) => {
  expect(isImportFile(text)).toBe(expected);
});
