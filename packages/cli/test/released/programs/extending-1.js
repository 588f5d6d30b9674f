import { defineTag, project, render } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import * as z from 'zod';

const liquid = new Liquid();
liquid.registerFilter('cheapest', (items) => items.toSorted((a, b) => a.cents - b.cents)[0]);
const filters = {
  cheapest(input) {
    input.items().get('cents').read('presence');
    return input.items();
  },
};

const price = defineTag({
  positional: z.tuple([z.object({ cents: z.number() })]),
  keywords: z.object({ unit: z.string().default('$') }),
  reads([item], { unit }) {
    item?.get('cents').read('presence');
    unit?.read('presence');
  },
  render: ({ positional: [item], keywords }) => keywords.unit + item.cents / 100,
});
liquid.registerTag('price', price);

const shop = { stock: [{ name: 'Tea', cents: 250, supplier: 'North' }] };
const source = {
  async fetch(selection) {
    const loaded = project(shop, selection);
    console.log(JSON.stringify(loaded));
    return loaded;
  },
};

const template = "{% assign best = stock | cheapest %}{{ best.name }}: {% price best unit='€' %}";
console.log((await render(template, { liquid, filters, source })).output);
// → {"stock":[{"name":"Tea","cents":250}]}
// → Tea: €2.5
