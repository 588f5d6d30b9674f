import { underlinedBy } from '@liquid-pipette/fixtures';
import { Liquid } from 'liquidjs';
import { check, shapeOfSchema } from '../src/index.js';

export const closed = (properties) => ({ type: 'object', properties, additionalProperties: false });
export const listOf = (items) => ({ type: 'array', items });
export const [text, number, flag] = ['string', 'number', 'boolean'].map((type) => ({ type }));

export const ORDER = {
  ...closed({
    order: closed({
      id: number,
      paid: flag,
      status: { enum: ['open', 'shipped'] },
      notes: listOf(text),
      sizes: listOf(number),
      customer: { $ref: '#/$defs/person' },
      lines: listOf(closed({ sku: text, price: number, kind: { enum: ['book', 'film'] } })),
      extra: { type: 'object' },
      prices: { type: 'object', additionalProperties: closed({ net: number }) },
    }),
  }),
  $defs: { person: closed({ name: text, manager: { $ref: '#/$defs/person' } }) },
};

export function checked(template, { schema = ORDER, partials = {}, ...options } = {}) {
  const liquid = new Liquid({ templates: partials });
  return check(template, { liquid, shape: shapeOfSchema(schema), ...options });
}

export const underlined = (rule, template, options) =>
  underlinedBy(rule, template, checked(template, options));
