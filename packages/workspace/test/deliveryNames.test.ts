import { nameKind } from '@liquid-pipette/connect-client';
import { expect, test } from 'vitest';
import { Claims } from '../src/delivery/names/Claims.js';
import { compileName } from '../src/delivery/names/compileName.js';

const BY_FLAG = { file: '--name', setting: '--name', isPath: false };

async function nameOf(format, entity) {
  return (await compileName(format, { kind: nameKind(), ...BY_FLAG })).compiled.renderSync({
    data: { entity },
  });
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
  const claims = new Claims('title', '--name');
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
  expect(new Claims('title', '--name').claim(name, 'a')[0].message).toContain('Windows'),
);

test.each(['console.xml', 'COM10.xml', 'é b.xml', 'a/b.xml', 'x'])('%j is fine', (name) => {
  expect(new Claims('title', '--name').claim(name, 'a')).toEqual([]);
});

test.each(['../a', 'a/../b', '/a', 'a//b', 'a/', 'a\\b/c', '.. /a', `${'a'.repeat(256)}/b`])(
  '%j is refused',
  (name) => expect(() => new Claims('title', '--name').claim(name, 'a')).toThrow('Change --name'),
);
