import { expect, test } from 'vitest';
import * as z from 'zod';
import * as mini from 'zod/mini';
import { check, parseJson, shapeOfSchema } from '../src/index.js';
import { closed, listOf, number, text } from './shapes.js';

/** Those of the paths below `v` that are reported. */
function missing(shape, paths) {
  return paths
    .split(' ')
    .filter((path) => check(`{% assign x = v.${path} %}`, { shape }).length > 0)
    .join(' ');
}

const a = closed({ a: text });
const b = closed({ b: text });

test.each([
  ['an open object', { properties: { a: text } }, 'a b a.x', 'a.x'],
  ['a closed object', a, 'a b', 'b'],
  ['oneOf', { oneOf: [a, b, { type: 'null' }] }, 'a b c', 'c'],
  ['anyOf with an open member', { anyOf: [a, { type: 'object' }] }, 'a c', ''],
  ['anyOf with anything', { anyOf: [a, true] }, 'a c', ''],
  ['allOf', { allOf: [a, { properties: { b: text } }] }, 'a b c', 'c'],
  ['allOf, of one property', { allOf: [closed({ p: a }), closed({ p: b })] }, 'p.a p.b p.c', 'p.c'],
  [
    'unevaluatedProperties',
    {
      allOf: [{ properties: { a: text } }],
      oneOf: [{ properties: { b: text } }, { properties: { c: text } }],
      unevaluatedProperties: false,
    },
    'a b c d',
    'd',
  ],
  [
    'unevaluatedProperties beside an if',
    {
      type: 'object',
      if: { properties: { a: text } },
      then: { properties: { b: text } },
      unevaluatedProperties: false,
    },
    'a b c',
    'c',
  ],
  [
    'unevaluatedProperties above an if',
    {
      allOf: [{ if: { allOf: [{ properties: { a: text } }] } }],
      type: 'object',
      unevaluatedProperties: false,
    },
    'a c',
    'c',
  ],
  ...[
    { allOf: [{ additionalProperties: true }] },
    { allOf: [{ additionalProperties: text }] },
    { allOf: [{ unevaluatedProperties: true }] },
    { $ref: 'https://example.com/a.json' },
    { $dynamicRef: '#node' },
  ].map((open) => [
    `unevaluatedProperties beside ${JSON.stringify(open)}`,
    { ...open, properties: { a: text }, unevaluatedProperties: false },
    'a a.x b',
    'a.x',
  ]),
  ['a closed object beside a web $ref', { ...a, $ref: 'https://example.com/a.json' }, 'a b', 'b'],
  ['a $dynamicAnchor', { $ref: '#it', $defs: { x: { $dynamicAnchor: 'it', ...a } } }, 'a b', 'b'],
  [
    "draft 4's id as an anchor",
    { $ref: '#it', definitions: { x: { id: '#it', ...a } } },
    'a b',
    'b',
  ],
  ["draft 4's id", { $ref: 'a.json', definitions: { x: { id: 'a.json', ...a } } }, 'a b', 'b'],
  [
    'a pointer from the top, inside a schema with an id',
    { id: '/properties/v', $ref: '#/properties/v/$defs/x', $defs: { x: a } },
    'a b',
    'b',
  ],
  [
    'an id that is a label',
    { id: 'Label', $ref: '#/properties/v/$defs/x', $defs: { x: a } },
    'a b',
    'b',
  ],
  [
    'if and then',
    { ...a, if: { required: ['a'] }, then: { properties: { b: text } } },
    'a b c',
    'c',
  ],
  ['patternProperties', { ...a, patternProperties: { '^x_': b } }, 'a x_1.b x_1.c y', 'x_1.c y'],
  ['a map', { additionalProperties: a }, 'k.a k.b', 'k.b'],
  [
    'propertyNames',
    { type: 'object', propertyNames: { enum: ['k'] }, additionalProperties: a },
    'k.a k.b j',
    'k.b j',
  ],
  ['a forbidden property', closed({ a: false }), 'a', 'a'],
  ['a tuple', closed({ t: { prefixItems: [a, b] } }), 't[0].a t[0].b t[1].b t[2].c', 't[0].b'],
  [
    'a tuple of draft 7',
    closed({ t: { items: [a], additionalItems: b } }),
    't[0].a t[1].a t[1].b',
    't[1].a',
  ],
  ['several types', { ...a, type: ['object', 'array', 'null'] }, 'a first b', 'b'],
  ['recursion to the root', closed({ up: { $ref: '#' } }), 'up.v.up.v up.w', 'up.w'],
  ['a schema that includes itself', { allOf: [{ $ref: '#/properties/v' }, a] }, 'a b', 'b'],
  ['an anchor', { $ref: '#it', $defs: { x: { $anchor: 'it', ...a } } }, 'a b', 'b'],
  ['an $id', { $ref: 'urn:a', $defs: { x: { $id: 'urn:a', ...a } } }, 'a b', 'b'],
  [
    'an escaped pointer',
    { $ref: '#/properties/v/$defs/a~1b%20c', $defs: { 'a/b c': a } },
    'a b',
    'b',
  ],
  ['a schema on the web', { $ref: 'https://example.com/a.json' }, 'a b', ''],
  [
    '__proto__',
    JSON.parse('{"properties":{"__proto__":{}},"additionalProperties":false}'),
    '__proto__ constructor',
    'constructor',
  ],
])('%s', (_name, schema, paths, reported) => {
  expect(missing(shapeOfSchema(closed({ v: schema })), paths)).toBe(reported);
});

test('too many combinations are unknown', () => {
  const allOf = Array.from({ length: 40 }, (_one, at) => ({
    oneOf: [closed({ [`a${at}`]: text }), b],
  }));
  expect(missing(shapeOfSchema(closed({ v: { allOf } })), 'c')).toBe('');
});

test('other files are loaded by their path from the first, also under an $id', () => {
  const files = {
    'parts/v.json': closed({ p: { $ref: '../../p.json#/$defs/p' } }),
    '../p.json': { $defs: { p: listOf(a) } },
  };
  const schema = {
    $id: 'https://example.com/root.json',
    ...closed({ v: { $ref: 'parts/v.json' } }),
  };
  const shape = shapeOfSchema(schema, { load: (path) => files[path] && { value: files[path] } });
  expect(missing(shape, 'p[0].a p[0].b q')).toBe('p[0].b q');
});

test.each([
  ['{"properties":{"a":\n{"type":"strng"}}}', /at properties\/a\/type: expected one of string/],
  ['{"properties":{"a":\n"string"}}', /at properties\/a: expected a schema/],
  ['{"items":\n{"$ref":"#/$defs/none"}}', /leads to nothing/],
  ['{"items":\n{"$ref":"other.json"}}', /was not found/],
])('the fault in %j is located', (json, message) => {
  const { value, locate } = parseJson(json, 's.json');
  expect(() => shapeOfSchema(value, { locate })).toThrow(
    expect.objectContaining({
      diagnostics: [
        expect.objectContaining({
          message: expect.stringMatching(message),
          location: expect.objectContaining({ file: 's.json', line: 2 }),
        }),
      ],
    }),
  );
});

test('a pointer picks a part of a document', () => {
  const api = {
    components: {
      schemas: { R: closed({ v: { $ref: '#/components/schemas/V' } }), V: closed({ n: number }) },
    },
  };
  expect(missing(shapeOfSchema(api, { pointer: '/components/schemas/R' }), 'n m')).toBe('m');
});

test('a zod schema describes what it parses to', () => {
  const node = z.object({
    name: z.string(),
    at: z.date(),
    made: z.string().transform((given) => ({ given })),
    loose: z.looseObject({}),
    pet: z
      .discriminatedUnion('is', [
        z.object({ is: z.literal('a'), a: z.int() }),
        z.object({ is: z.literal('b') }),
      ])
      .nullish(),
    get next() {
      return node.optional();
    },
  });
  const paths = 'next.next.name next.nme at.x made.given loose.x pet.a pet.c';
  expect(missing(shapeOfSchema(z.object({ v: node })), paths)).toBe('next.nme pet.c');
});

test('an object that zod joins with a record has other keys', () => {
  const v = z.object({ a: z.string() }).and(z.record(z.string(), z.object({ n: z.number() })));
  expect(missing(shapeOfSchema(z.object({ v })), 'a a.x k.n k.x')).toBe('a.x k.x');
});

test('any schema that offers Standard JSON Schema is taken', () => {
  const v = mini.object({ a: mini.date() });
  expect(missing(shapeOfSchema(mini.object({ v })), 'a b')).toBe('b');

  const offering = (output) =>
    Object.assign(() => {}, { '~standard': { vendor: 'other', jsonSchema: { output } } });
  const ofDraft7 = offering(({ target }) => {
    if (target !== 'draft-07') throw new Error('Unsupported target');
    return closed({ v: a });
  });
  expect(missing(shapeOfSchema(ofDraft7), 'a b')).toBe('b');
  const failing = offering(() => {
    throw new Error('No dates');
  });
  expect(() => shapeOfSchema(failing)).toThrow(/cannot describe itself.* No dates\. Convert/);
});

test("draft 4's id is the base of a reference", () => {
  const shape = shapeOfSchema({
    $schema: 'http://json-schema.org/draft-04/schema#',
    id: 'http://example.com/root.json',
    properties: { v: { $ref: 'http://example.com/root.json#/definitions/x' } },
    definitions: { x: { $ref: 'item' }, y: { id: 'item', ...a } },
  });
  expect(missing(shape, 'a b')).toBe('b');
});
