import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { batchBox, withHouseIds } from './batchSupport.js';

test('each title gets a folder, and none leads out of --out', async () => {
  const box = batchBox(withHouseIds(['HL-101', '..', '../up', 'link', 'file', 'CON']), {
    'out/file': 'kept',
  });
  mkdirSync(join(box.cwd, 'elsewhere'));
  symlinkSync('../elsewhere', join(box.cwd, 'out/link'));
  const { failedTitles, stderr } = await box.batch('{{ entity.houseId }}/a.txt');
  expect(failedTitles).toEqual(['t1', 't2', 't3', 't4']);
  expect(stderr).toMatch(/link is a symbolic link[^]*Windows keeps/);
  expect(box.delivered()).toEqual({ 'HL-101/a.txt': 't0', 'CON/a.txt': 't5', file: 'kept' });
  expect(readdirSync(join(box.cwd, 'elsewhere'))).toEqual([]);
});

const INPUTS = {
  't.liquid': "<a>{% include 'part' %}</a>",
  'part.liquid': 'p',
  'pipette.config.json': '{}',
  's.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"/></schema>',
  'plugin.mjs': 'export default function () {}',
};

test('a batch replaces no input, however the folder is spelled', async () => {
  const names = [...Object.keys(INPUTS), 'c.json', 'ids.txt', 'alias'];
  const titles = withHouseIds([...names, 'new']);
  const box = batchBox(titles, { ...INPUTS, 'ids.txt': titles.map(({ id }) => id).join('\n') });
  symlinkSync('c.json', join(box.cwd, 'alias'));
  symlinkSync('.', join(box.cwd, 'here'));
  const before = names.map((name) => box.read(name));
  const result = await box.batch(
    '{{ entity.houseId }}',
    ['--xsd', 's.xsd', '--plugin', 'plugin.mjs'],
    {
      from: ['--catalog', 'alias', '--titles', 'ids.txt'],
      out: 'here',
    },
  );
  expect(result).toMatchObject({ code: 2, written: 1, failed: names.length });
  expect(names.map((name) => box.read(name))).toEqual(before);
});

test.each(['alias', 'here/part.liquid', 'new/../c.json', 'plugin.mjs'])(
  '-o %s is refused',
  async (output) => {
    const box = batchBox(withHouseIds(['a']), INPUTS);
    symlinkSync('c.json', join(box.cwd, 'alias'));
    symlinkSync('.', join(box.cwd, 'here'));
    const args =
      'render t.liquid --catalog c.json --title t0 --escape none --plugin plugin.mjs -o'.split(' ');
    expect(await box.run([...args, output])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('an input of this command'),
    });
  },
);
