import { compileSync, renderSync, shapeOfSchema } from '@liquid-pipette/core';
import * as z from 'zod';
import { printTable, race } from './measure.js';
import { dataFor, templateOf } from './templates.js';

const text = z.string();
const mapOf = (values) => z.record(text, values);
const adBreaks = z.array(z.object({ timecode: text }));
const entity = z.object({
  name: text,
  houseId: text,
  parent: z.object({ slug: text }),
  attributes: mapOf(mapOf(text)),
  tags: mapOf(z.object({ size: z.number(), userProperties: z.object({ adBreaks }) })),
});
const line = z.object({
  quantity: z.number(),
  price: z.number(),
  product: z.object({ name: text }),
});
const order = z.object({
  id: z.number(),
  customer: z.object({ name: text }),
  lines: z.array(line),
});
const shape = shapeOfSchema(z.object({ entity, order }));

const INVOICE = `Dear {{ order.customer.name | capitalize }}, this is order {{ order.id }}.
{% for line in order.lines %}{{ line.quantity }} x {{ line.product.name }}: {{ line.price | times: line.quantity }}
{% endfor %}`;

function orderOf(length) {
  const lines = Array.from({ length }, (_line, at) => ({
    quantity: 1 + (at % 3),
    price: at,
    cost: at / 2,
    product: { name: `Product ${at}`, supplier: 'North' },
  }));
  return { order: { id: 7, customer: { name: 'customer', passwordHash: 'x' }, lines } };
}

const delivery = (kilobytes) => [
  templateOf(kilobytes * 1000),
  dataFor(templateOf(kilobytes * 1000)),
];
const CASES = {
  'delivery file, 1 KB': delivery(1),
  'delivery file, 10 KB': delivery(10),
  'invoice, 10 lines': [INVOICE, orderOf(10)],
  'invoice, 1,000 lines': [INVOICE, orderOf(1000)],
  'one value': ['{{ order.customer.name }}', orderOf(1000)],
};

const rows = Object.entries(CASES).map(([template, [source, data]]) => {
  const [trusted, untrusted] = [{}, { shape, untrusted: true }].map((one) =>
    compileSync(source, one),
  );
  const actions = {
    trusted: () => trusted.renderSync({ data }).output,
    untrusted: () => untrusted.renderSync({ data }).output,
    trustedOnce: () => renderSync(source, { data }).output,
    untrustedOnce: () => renderSync(source, { data, shape, untrusted: true }).output,
  };
  if (new Set(Object.values(actions).map((action) => action())).size !== 1)
    throw new Error('The renders do not print the same.');
  const ms = race(actions, { rounds: 61, roundMs: 20 });
  return {
    template,
    'without, µs': ms.trusted * 1000,
    'with, µs': ms.untrusted * 1000,
    ratio: ms.untrusted / ms.trusted,
    'ratio for one call': ms.untrustedOnce / ms.trustedOnce,
  };
});
printTable(rows);
