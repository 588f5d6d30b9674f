import { SourceText } from '@liquid-pipette/core';
import { readFixture } from '@liquid-pipette/fixtures';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { readFully } from '../src/yaml/readFully.js';
import { readLightly } from '../src/yaml/readLightly.js';
import { parseYaml } from '../src/yaml.js';

const isId = (path) => path.at(-1) === 'id';
const read = (reader, text) => reader(new SourceText(text, 'c.yaml'), isId);

function expectSameReading(text) {
  const [full, light] = [readFully, readLightly].map((reader) => read(reader, text));
  expect(JSON.stringify(light.value)).toBe(JSON.stringify(full.value));
  expect(light.warnings).toEqual(full.warnings);
}

describe.each([readFully, readLightly])('%o', (reader) => {
  test.each([
    ['a: { name: Salt, Smoke and Mirrors }', [/only "Salt".*: "Salt, Smoke and Mirrors"\.$/]],
    ['a: { name: Eat, Pray,\n  Love, n: 1,500 }', [/"Eat, Pray, Love"/, /only "1".*"1,500"/]],
    ['a: { name: "Salt, Smoke", b: , c:, "d": 1, e: [f, g] }', []],
    ['name: Salt, Smoke and Mirrors', []],
  ])('warns of the commas in %j', (text, expected) => {
    expect(read(reader, text).warnings.map(({ message }) => message)).toEqual(
      expected.map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test.each([
    ['[!!float 1, !!float "2", !!float 1.5, !!float 007]', [1, 2, 1.5, '007']],
    ['[!!str 1, !!int "2", !!int 0x1F, !!bool "true", !!null ""]', ['1', 2, 31, true, null]],
    ['[!!int 1.5, !!bool 1, !!null 0, !!map 1, !!int ""]', ['1.5', '1', '0', '1', '']],
    ['[1.0e999, !!float 1e999, .inf]', ['1.0e999', '1e999', Infinity]],
  ])('reads %j', (text, value) => {
    expect(read(reader, text).value).toEqual(value);
  });

  test('keeps !!float 1 as text where the caller needs text', () => {
    const text = 'titles: [{ id: !!float 1, attributes: { g: { N: !!float 1 } } }]';
    expect(read(reader, text).value.titles).toEqual([{ id: '1', attributes: { g: { N: 1 } } }]);
  });

  test('finds a value, or the nearest above it', () => {
    const { locate } = read(reader, 'a: [1, {x: 2}]\nb:\n  - { c: 1 }\n  - d: [x, yes]\n');
    expect(locate(['b', 1, 'd', 1])).toMatchObject({ line: 4, column: 12, endColumn: 15 });
    expect(locate(['b', 0, 'absent'])).toMatchObject({ line: 3, column: 5 });
  });

  test.each(['a: 1\na: 2', 'a: *b', 'a: 1\n---\nb: 2', 'a: [1', 'a: { <<: 1 }'])(
    'refuses %j',
    (text) => {
      expect(() => read(reader, text)).toThrow(/^c.yaml:\d+:\d+: This /);
    },
  );
});

test.each([
  readFixture('examples/catalog.yaml'),
  '',
  '%YAML 1.1\n---\na: [no, ~, Null, TRUE, 0o7, 007, 1_000, +1, .5, 1., 1e3, 1.0e+3, 2025-04-03, <<]',
  'base: &b { x: 1, y: 2 }\nc: { y: 3, <<: [*b, { z: 4, x: 5 }], z: 6 }\nd: *b',
  '1.10: a\ntrue: b\n~: c\n__proto__: { x: 1 }\n"<<": 1',
  'a: !!str 1\nb: !!int "2"',
  'a: [\r\n  "x\r\n  ]",\r\n]\r\nb: {\r\n  c: 1\r\n}\r\nd: |\r\n  x\r\n  }\r\n',
  'a: x\u000by\u0092z\rb: >-\r  one\r  two\r',
])('both readers agree on %j', expectSameReading);

test('both readers agree on every common tag with every kind of value', () => {
  const values = '1 -0 007 0o7 0x1F 1.5 1. 1e3 .inf .nan true TRUE yes null ~ x'.split(' ');
  for (const tag of ['str', 'int', 'float', 'bool', 'null', 'map', 'seq'])
    for (const value of values) expectSameReading(`[!!${tag} ${value}, !!${tag} "${value}"]`);
});

test('both readers agree on any value, in any style', () => {
  const style = fc.record({
    collectionStyle: fc.constantFrom('block', 'flow'),
    defaultStringType: fc.constantFrom('PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE'),
    lineWidth: fc.constantFrom(0, 20),
  });
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 3 }), style, (a, options) =>
      expectSameReading(stringify({ a }, options)),
    ),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) },
  );
});

test('what the light reader lacks is read in full, unless the file is too large for that', () => {
  const padded = (length) => `# ${'x'.repeat(length)}\na: !mine b`;
  expect(parseYaml(padded(300_000)).value).toEqual({ a: 'b' });
  expect(() => parseYaml(padded(3_000_000), 'c.yaml')).toThrow(/c.yaml:2:4: .* the tag !mine/);
});

test('aliases cannot multiply without end', () => {
  const levels = Array.from(
    { length: 30 },
    (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`,
  );
  expect(() => read(readLightly, ['a0: &a0 x', ...levels].join('\n'))).toThrow(/too many values/);
});

describe('a no-break space, written here as _', () => {
  const parse = (text) => parseYaml(text.replaceAll('_', '\u00a0'), 'c.yaml');

  test.each([
    ['a:\n  b:_1', 2, 5],
    ['a:\n__b: 1', 2, 1],
    ['a:\n  _b: 1', 2, 3],
    ['a:\n  - id:_x', 2, 8],
    ['a:\n  -_y', 2, 4],
    ['a: { b:_1 }', 1, 8],
    ['a: { b: 1,_c: 2 }', 1, 11],
    ['a_: 1', 1, 2],
    ['a: _false', 1, 4],
    ['a: false_\r\nb: 1', 1, 9],
    ['a: 1_# note', 1, 5],
    [`#${' '.repeat(250_000)}\na:\n  b:_1`, 3, 5],
  ])('changes what case %# means, and gets a warning', (text, line, column) => {
    expect(parse(text).warnings).toMatchObject([
      {
        rule: 'yaml-space',
        message: expect.stringContaining('no-break space (U+00A0)'),
        location: { line, column },
      },
    ]);
  });

  test.each([
    'a: 10_km',
    'a: Note:_one',
    'a: -_Bonjour',
    'a:\n  - Paris_:_la nuit',
    'a: "_b:_1"',
    'a: |\n  _b:_1\n',
    '#_a:_1\nb: 1',
  ])('is only text in %j', (text) => {
    expect(parse(text).warnings).toEqual([]);
  });

  test('is named as the cause of a syntax error, unless it is not', () => {
    expect(() => parse('a: 10_km\nb:_2\nc: 3')).toThrow(/^c.yaml:2:3: .*no-break space/);
    expect(() => parse('a: 10_km\na: 2')).toThrow(/^c.yaml:2:1: .*unique/);
  });

  test('is told once, with a count', () => {
    expect(parse('a:\n__b: 1\n__c: 2\n__d: 3').warnings).toMatchObject([
      { message: expect.stringContaining('2 more such places') },
    ]);
  });
});

test('a Markdown fence is named as the cause of the error', () => {
  expect(() => parseYaml('\n```yaml\na: 1\n```', 'c.yaml')).toThrow(/^c.yaml:2:1: .*code fence/);
});
