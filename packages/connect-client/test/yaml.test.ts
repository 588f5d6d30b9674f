import { readFixture } from '@liquid-pipette/fixtures';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as yaml from 'yaml';
import { parseCatalog } from '../src/index.js';
import { parseYaml } from '../src/yaml.js';

const read = (text) => parseYaml(text, 'c.yaml');

describe.each([
  ['small', ''],
  ['large', `# ${'x'.repeat(300_000)}\n`],
])('a %s file', (_, lead) => {
  test.each([
    ['', null],
    [
      'a: [no, ~, Null, TRUE, 0o7, 007, 1_000, +1, .5, 1., 1e3, 1.0e+3, 2025-04-03, <<]',
      {
        a: [
          'no',
          null,
          null,
          true,
          '0o7',
          '007',
          '1_000',
          1,
          0.5,
          1,
          '1e3',
          1000,
          '2025-04-03',
          '<<',
        ],
      },
    ],
    ['%YAML 1.1\n---\n[no, 1:30, !!timestamp 2024-01-31]', ['no', '1:30', '2024-01-31']],
    [
      'b: &b { x: 1, y: 2 }\nc: { y: 3, <<: [*b, { z: 4, x: 5 }], z: 6 }\nd: { !!merge <<: *b }',
      { b: { x: 1, y: 2 }, c: { x: 1, y: 3, z: 6 }, d: { x: 1, y: 2 } },
    ],
    [
      '1.10: a\ntrue: b\n~: c\n__proto__: { x: 1 }\n"<<": 1',
      { '1.10': 'a', true: 'b', '~': 'c', ['__proto__']: { x: 1 }, '<<': 1 },
    ],
    [
      'a: &k b\n*k : 1\n[c, d]: 2\ne: {{ f }}',
      { a: 'b', b: 1, '[ c, d ]': 2, e: { '{ f }': null } },
    ],
    ['[!!float 1, !!float "2", !!float 1.5, !!float 007]', [1, 2, 1.5, '007']],
    ['[!!str 1, !!int "2", !!int 0x1F, !!bool "true", !!null ""]', ['1', 2, 31, true, null]],
    ['[!!int 1.5, !!bool 1, !Ref 1, ! 1, !mine { a: 1 }]', ['1.5', '1', '1', '1', { a: 1 }]],
    ['%TAG !y! tag:yaml.org,2002:\n---\n[!y!int "1", !<tag:yaml.org,2002:int> "2"]', [1, 2]],
    ['!!timestamp 2024-01-31 10:00:00.5 +2', new Date('2024-01-31T08:00:00.500Z')],
    ['!!binary aGk=', Buffer.from('hi')],
    [
      '[!!set { a }, !!omap [a: 1], !!pairs [a: 1, a: 2]]',
      [new Set('a'), new Map([['a', 1]]), [{ a: 1 }, { a: 2 }]],
    ],
    [
      'a: [\r\n  "x\r\n  ]",\r\n]\r\nb: {\r\n  c: 1\r\n}\r\nd: |\r\n  x\r\n  }\r\ne: |\r\n  ]\r\n  y\r\n',
      { a: ['x ]'], b: { c: 1 }, d: 'x\n}\n', e: ']\ny\n' },
    ],
    ['a:\n  - b: [\n      c # d\n]\n    e: "f\n] g"', { a: [{ b: ['c'], e: 'f ] g' }] }],
    ['{\n\t"a": [\n\t\t1\n\t]\n}', { a: [1] }],
    ['\ufeffa: x\u000by\u0092z\rb: >-\r  one\r  two\r', { a: 'x\u000by\u0092z', b: 'one two' }],
  ])('reads %j', (text, value) => {
    expect(read(lead + text).value).toEqual(value);
  });

  test('keeps !!float 1 as text where a catalog needs text', async () => {
    const text = 'version: 1\ntitles: [{ id: !!float 1, attributes: { g: { N: !!float 1 } } }]';
    expect((await parseCatalog(lead + text, 'c.yaml')).titles).toEqual([
      { id: '1', attributes: { g: { N: 1 } } },
    ]);
  });
});

test('a catalog has the values that the yaml package reads', () => {
  const text = readFixture('examples/catalog.yaml');
  expect(read(text).value).toEqual(yaml.parse(text));
});

test('any value is read back, in any style', () => {
  const style = fc.record({
    collectionStyle: fc.constantFrom('block', 'flow'),
    defaultStringType: fc.constantFrom('PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE'),
    lineWidth: fc.constantFrom(0, 20),
  });
  // A number that would lose digits is read as text.
  const asNumbers = (_, one) => (typeof one === 'string' && Number(one)) || one;
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 3 }), style, (a, options) => {
      const { value } = read(yaml.stringify({ a }, options));
      expect(JSON.stringify(value, asNumbers)).toBe(JSON.stringify({ a }, asNumbers));
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) },
  );
});

test('an alias may be inside its own anchor', () => {
  const { value } = read('&a { next: *a }');
  expect(value.next).toBe(value);
});

test.each([
  ['a: { name: Salt, Smoke and Mirrors }', [/only "Salt".*: "Salt, Smoke and Mirrors"\.$/]],
  ['a: { name: Eat, Pray,\n  Love, n: 1,500 }', [/"Eat, Pray, Love"/, /only "1".*"1,500"/]],
  ['a: { name: "Salt, Smoke", b: , c:, "d": 1, e: [f, g] }', []],
  ['name: Salt, Smoke and Mirrors', []],
])('warns of the commas in %j', (text, expected) => {
  expect(read(text).warnings.map(({ message }) => message)).toEqual(
    expected.map((pattern) => expect.stringMatching(pattern)),
  );
});

test.each([
  [['b', 1, 'd', 1], 'yes'],
  [['b', 0, 'absent'], '{ c: 1 }'],
  [['a'], '[\n  1, "x"\n]'],
  [['a', 1], '"x"'],
  [['b', 2], '-'],
  [['e'], 'e'],
  [['f'], '|\n  g\n'],
])('locates %j, or the nearest value above it', (path, written) => {
  const text = 'a: [\n  1, "x"\n]\nb:\n  - { c: 1 }\n  - d: [x, yes]\n  -\ne:\nf: |\n  g\n';
  const { start, end } = read(text).locate(path);
  expect(text.slice(start, end)).toBe(written);
});

test.each([
  ['a: 1\na: 2', 2, '"a" is repeated. Remove one'],
  ['a: 1\nb: *c', 2, 'must be defined above it'],
  ['a: 1\n---\nb: 2', 2, 'Remove the "---"'],
  ['a: 1\nb: { <<: 1 }', 2, 'Only a map can be merged'],
  ['a: 1\nb: !!timestamp soon', 2, 'needs a date'],
  ['a: 1\nb: [1', 2, 'Add the closing bracket'],
  ['a: [1\n\nb: 2', 1, 'Close the quote or bracket'],
  ['a: 1\nb: "x\nc: 2', 2, 'Close the quote or bracket'],
  ['a: [\n]\nb: [\n]\nc: "\\d"', 5, 'Write a backslash as'],
  ['a:\n\tb: 1', 2, 'Indent with spaces'],
  ['a: 1\nb: Ice: Iron', 2, 'put it in quotes'],
  ['a: 1\n  b: 2', 2, 'are indented'],
  ['a: 1\nb:2', 2, 'a colon and a space'],
  ['a: 1\nb\nc: 3', 2, 'a colon and a space'],
  ['a:\n  b\n    c: 3', 2, 'a colon and a space'],
  ['a: 1\nb\n  - x\n  - y\nc: 3', 2, 'a colon and a space'],
  ['a: 1\nb: [x]:', 2, 'follows no key. Remove it'],
  ['a: 1\nb\n  : 2', 3, 'move it right after its key'],
  ['a: [\n]\nb: 1\n}', 4, 'are indented'],
  ['['.repeat(2000), 1, 'Use fewer lists'],
])('mistake %# is refused with its line and a way out', (text, line, advice) => {
  expect(() => read(text)).toThrow(new RegExp(`^c.yaml:${line}:\\d+: This .*${advice}`));
});

test('aliases cannot multiply without end', () => {
  const levels = Array.from(
    { length: 30 },
    (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`,
  );
  expect(() => read(['a0: &a0 x', ...levels].join('\n'))).toThrow(/too many values/);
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
    expect(() => parse('a: 10_km\na: 2')).toThrow(/^c.yaml:2:1: .*repeated/);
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
