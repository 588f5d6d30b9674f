import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { check, schemaOfShape, shapeOfData, shapeOfSchema } from '../src/index.js';

const Person = z.looseObject({
  name: z.string().describe('As on the card.'),
  state: z.enum(['new', 'paid']),
  extra: z.any(),
  prices: z.record(z.string(), z.number()),
  place: z.tuple([z.number(), z.string()]),
  id: z.union([z.string(), z.object({ code: z.string() })]),
  get friends() {
    return z.array(Person);
  },
});
const shape = shapeOfSchema(z.object({ user: Person }));
const sent = JSON.parse(JSON.stringify(schemaOfShape(shape)));

test.each([
  ['{{ user.friends[0].friends.last.name }}{{ user.prices.eur }}{{ user.id.code }}', 0],
  ['{{ user.friends[0].friends.last.nmae }}{{ user.hidden }}{{ usr }}', 3],
  ["{% if user.state == 'payd' %}{{ user.place[1].x }}{{ user.prices.eur.x }}{% endif %}", 3],
  ['{{ user.extra }}{{ user.extra.secret }}', 1],
])('%s has the same findings after the trip', (template, count) => {
  const expected = check(template, { shape, untrusted: true });
  expect(expected).toHaveLength(count);
  expect(check(template, { shape: shapeOfSchema(sent), untrusted: true })).toEqual(expected);
});

test('it is a valid schema, closed to what the shape does not name', () => {
  const isValid = new Ajv({ strictTuples: false }).compile(sent);
  expect(isValid({ user: { name: 'A', friends: [{ state: 'new' }] } })).toBe(true);
  expect(isValid({ user: { friends: [{ hidden: 1 }] } })).toBe(false);
  expect(JSON.stringify(sent)).toContain('As on the card.');
});

test('any name stays a property', () => {
  const { properties } = schemaOfShape(shapeOfData(JSON.parse('{ "__proto__": 1, "$ref": "" }')));
  expect(Object.keys(properties)).toEqual(['__proto__', '$ref']);
});

test('a shape with no end is refused', () => {
  const endless = () => {
    let items;
    return {
      kind: 'list',
      get items() {
        return (items ??= endless());
      },
    };
  };
  expect(() => schemaOfShape(endless())).toThrow('may have no end');
});
