import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import * as z from 'zod';
import {
  analyzeSync,
  check,
  formatPath,
  project,
  renderSync,
  shapeOfSchema,
} from '../src/index.js';

const category = z.object({
  name: z.string(),
  get parent() {
    return category;
  },
});
const order = z.looseObject({
  id: z.number(),
  lines: z.array(z.object({ sku: z.string() })),
  extra: z.any(),
});
const liquid = new Liquid({ templates: { up: "{{ c.name }}{% render 'up', c: c.parent %}" } });
liquid.registerFilter('describe', (value) => value.describe?.() ?? value.id);
const options = {
  liquid,
  globals: false,
  shape: shapeOfSchema(z.object({ order, category })),
  completeShape: true,
};

const needed = (template, more) =>
  analyzeSync(template, { ...options, ...more }).needs.map(
    ({ steps, uses }) => `${formatPath(steps)} ${uses}`,
  );

test('a whole object is what the shape names, and an unknown part stays whole', () => {
  expect(needed('{{ order | describe }}')).toEqual([
    'order.id text',
    'order.lines[*].sku text',
    'order.extra anything',
  ]);
  expect(needed('{{ order | json }}').at(-1)).toBe('order.extra whole');
  expect(needed('{{ order | describe }}', { completeShape: false })).toEqual(['order anything']);
});

test('what has no end in the shape is asked for as it was', () => {
  for (const template of ['{{ category | json }}', "{% render 'up', c: category %}"]) {
    expect(analyzeSync(template, options).selection).toEqual(
      analyzeSync(template, { liquid, globals: false }).selection,
    );
  }
});

test('the data is not cut, and a key outside the shape is reported', () => {
  const data = { order: { id: 7, describe: () => 'mine', note: 'n' } };
  expect(renderSync('{{ order | describe }}', { ...options, data }).output).toBe('mine');
  const source = { fetch: (selection) => project(data, selection) };
  expect(renderSync('{{ order.note }}', { ...options, source }).warnings).toMatchObject([
    { rule: 'unknown-property' },
  ]);
  expect(check('{{ order.note }}', options)).toMatchObject([{ rule: 'unknown-property' }]);
});

test('a signature names a root that its filter reads', () => {
  const engine = new Liquid({ templates: { p: "{{ 'hello' | t }}" } });
  engine.registerFilter('t', function (key) {
    return this.context.getSync(['texts', this.context.getSync(['locale']), key]);
  });
  const filters = { t: (key) => key.root('texts').get(key.root('locale')).get(key) };
  const data = {
    locale: 'fr',
    other: 'de',
    texts: { fr: { hello: 'Salut', bye: 'Adieu' }, de: { hello: 'Hallo' } },
    big: [1],
  };
  let fetched;
  const source = { fetch: (selection) => (fetched = project(data, selection)) };
  const rendered = (template) => renderSync(template, { liquid: engine, filters, source });

  expect(rendered("{% include 'p' %}")).toEqual({ output: 'Salut', warnings: [] });
  expect(fetched).toEqual({
    locale: 'fr',
    texts: { fr: { hello: 'Salut' }, de: { hello: 'Hallo' } },
  });
  expect(rendered("{% assign locale = other %}{% include 'p' %}").output).toBe('Hallo');
});

test('an index that is read of the items of a list is not asked of the list', () => {
  const template =
    '{% for line in order.lines limit: 1 %}{% for pair in line %}{{ pair[1] }}{% endfor %}{% endfor %}';
  expect(needed(template)).toEqual(['order.lines[*].sku text']);
});
