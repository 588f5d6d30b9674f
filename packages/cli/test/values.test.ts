import { expect, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';

const files = {
  't.liquid': '{{ entity.name }}',
  'id.liquid': '{{ id }}',
  'c.yaml': 'version: 1\ntitles:\n  - { id: a, name: Salt, Smoke and Mirrors }',
  'd.json': '{ "id": 1,\n"id": 9007199254740993 }',
};

test.each([
  ['render t.liquid --catalog c.yaml --title a', 0, 'Salt', /c.yaml:3:20: warning: .*yaml-comma/],
  ['render id.liquid --data d.json', 0, '9007199254740993', /d.json:2:1: warning: .*repeated-key/],
  ['render t.liquid --data c.yaml', 0, '', /looks like a catalog.*--catalog FILE --title ID/],
  ['render t.liquid --data titles.csv', 2, '', /not a spreadsheet.*--catalog/],
  ['snapshot t.liquid --catalog c.yaml --title a -o s.csv', 2, '', /End the name in .json/],
])('%s', async (command, code, stdout, stderr) => {
  const result = await quickSandbox(files).run(command.split(' '));
  expect(result).toMatchObject({ code, stdout, stderr: expect.stringMatching(stderr) });
});
