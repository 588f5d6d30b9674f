import { nameKind } from '@liquid-pipette/connect-client';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Claims } from '../src/batch/names/Claims.js';
import { compileName } from '../src/batch/names/compileName.js';
import { batchBox, withHouseIds } from './batchSupport.js';

async function nameOf(format, entity) {
  return (await compileName(format, { kind: nameKind() })).renderSync({ data: { entity } });
}

test.each([
  ['{{ entity.a }}.xml', ''],
  ['{{ entity.a }}.xml', ' '],
  ['{{ entity.a }}.xml', '\u00a0\u200b'],
  ['{{ entity.a }}_{{ entity.b }}.xml', ''],
  ['{{ entity.b }}-{{ entity.a | upcase }}.xml', ' '],
  ['ADI_{{ entity.a }}.xml', ''],
  ['{% assign id = entity.a | strip %}{{ id }}_{{ entity.b }}.xml', ' '],
  ["{{ entity.a | default: '' }}_.xml", ''],
  ['{% if entity.a %}{{ entity.a }}{% endif %}.adi.xml', undefined],
  ['{{ entity.a }}/ADI.XML', ''],
  ['{{ entity.b }}/{{ entity.a }}.xml', ''],
])('%s fails for the blank %j', async (format, a) => {
  await expect(nameOf(format, { a, b: 'b' })).rejects.toThrow('has a blank where data should be');
});

test.each([
  ['{{ entity.a }}.xml', '.hack', '.hack.xml', []],
  ['.{{ entity.a }}', 'x', '.x', []],
  ['{{ entity.a }}/.done', 'x', 'x/.done', []],
  ["{{ entity.a }}{{ entity.b | default: '' }}.xml", 'x', 'x.xml', []],
  [
    '{% capture s %}{% if entity.b %}_HD{% endif %}{% endcapture %}{{ entity.a }}{{ s }}',
    'x',
    'x',
    [],
  ],
  ['{{ entity.a }}/ADI.XML', 'x', 'x/ADI.XML', []],
  ['./adi/{{ entity.a -}} /{{ entity.a }}.xml', 'x', 'adi/x/x.xml', []],
  ['masters/{{ entity.a }}.xml', 'x', 'x.xml', ['name-slash']],
  ['{{ entity.a }}.xml', '../x', 'x.xml', ['name-slash']],
  ["{{ entity.a | append: '/y' }}", 'x', 'y', ['name-slash']],
])('%s names %j as %s', async (format, a, name, rules) => {
  const { output, warnings } = await nameOf(format, { a });
  expect([output, warnings.map(({ rule }) => rule)]).toEqual([name, rules]);
});

test.each([
  ['{{ entity.a }}/ADI.XML', '../x'],
  ['{{ entity.a }}/ADI.XML', '/x'],
  ['{% liquid\necho entity.a %}/ADI.XML', 'x/y'],
  ['{% capture c %}{{ entity.a }}{% endcapture %}{{ c }}/ADI.XML', 'x/y'],
  ['{{ entity.a }}.xml', 'x/'],
])('in %s the slash of %j fails', async (format, a) => {
  await expect(nameOf(format, { a })).rejects.toThrow("replace: '/'");
});

test.each([
  ['a.xml', 'A.XML'],
  ['caf\u00e9', 'cafe\u0301'],
  ['ΟΔΟΣ', 'οδοσ'],
  ['a\ud800', 'a\udfff'],
  ['a\ud800', 'a\ufffd'],
  ['ab', 'ab.'],
  ['ab ', 'ab'],
  ['ab', 'AB/c'],
  ['ab/c/d', 'ab/C'],
  ['ab/c', 'AB/d'],
  ['ab./c', 'ab/d'],
])('%j and %j collide', (first, second) => {
  const claims = new Claims('title');
  claims.claim(first, 'first');
  expect(() => claims.claim(second, 'second')).toThrow('title "first"');
});

test.each([
  'a:b',
  'what?.xml',
  'CON',
  'nul.xml',
  'Com1.a.b',
  'aux .xml',
  'a.',
  'a ',
  'prn/a',
  'a./b',
])('%j gets a warning about Windows', (name) =>
  expect(new Claims('title').claim(name, 'a')[0].message).toContain('Windows'),
);

test.each(['console.xml', 'COM10.xml', 'é b.xml', 'a/b.xml', 'x'])('%j is fine', (name) => {
  expect(new Claims('title').claim(name, 'a')).toEqual([]);
});

test.each(['../a', 'a/../b', '/a', 'a//b', 'a/', 'a\\b/c', '.. /a', `${'a'.repeat(256)}/b`])(
  '%j is refused',
  (name) => expect(() => new Claims('title').claim(name, 'a')).toThrow('Change --name'),
);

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
