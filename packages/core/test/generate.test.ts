import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import {
  check,
  inferSchema,
  renderSync,
  sampleData,
  shapeOfData,
  shapeOfSchema,
} from '../src/index.js';
import { scenarios } from './arbitraries.js';
import { engineFor, settings } from './assertSound.js';
import { ORDER } from './shapes.js';
import { PARTIALS, typedTemplates } from './typedTemplates.js';

const ajv = new Ajv({ allowUnionTypes: true });
const accepts = async (template, data) => ajv.validate(await inferSchema(template), data);

test.each([
  ['{{ a.b }}', { a: { b: 1 } }, [{}, { a: {} }, { a: { b: null } }, { a: { b: {} } }, { a: 'x' }]],
  ['{{ a | plus: b }}', { a: 1, b: 2 }, [{ a: 'x', b: 2 }, { a: 1, b: 'x' }, { a: 1 }]],
  [
    "{{ a | default: 'x' }}{% if b %}{{ b.c }}{% endif %}",
    { a: null },
    [{ a: {} }, { b: { c: [] } }],
  ],
  ['{% if vip %}{{ discount }}{% endif %}', { vip: false }, [{ discount: {} }]],
  ['{% for x in xs %}{{ x.n }}{% endfor %}', { xs: [] }, [{}, { xs: [{}] }, { xs: 'a' }]],
  [
    "{% assign b = xs | where: 't', 'book' %}{% for x in b %}{{ x.isbn }}{% endfor %}",
    { xs: [{ t: 'film' }] },
    [{ xs: [{ t: 1 }] }],
  ],
  [
    '{% for x in xs %}{% unless x.n %}{% continue %}{% endunless %}{{ x.n }}{% endfor %}',
    { xs: [{}] },
    [{ xs: [1] }],
  ],
  ['{{ xs[0].n }}', { xs: [{ n: 1 }, {}] }, [{ xs: {} }]],
  ["{% assign t = 'k' %}{% if v %}{% assign t = a %}{% endif %}{{ t }}", {}, [{ a: [] }]],
  ['{% assign c = o.c %}{{ c.n }}', { o: { c: { n: 1 } } }, [{ o: {} }]],
  ['{% for p in m %}{{ p[0] }}{{ p[1].n }}{% endfor %}', { m: { k: { n: 1 } } }, [{ m: { k: 1 } }]],
  [
    "{% if s == 'a' %}{% endif %}{% for i in (1..n) %}{% endfor %}",
    { s: 'b', n: 1 },
    [{ s: 1, n: 1 }, { n: 'x' }],
  ],
])('the schema of %j', async (template, good, bad) => {
  expect(await accepts(template, good)).toBe(true);
  for (const data of bad) expect([data, await accepts(template, data)]).toEqual([data, false]);
});

test('one schema serves several templates, in draft 2020-12 too', async () => {
  const schema = await inferSchema(['{{ a | upcase }}', { template: '{{ b | abs }}' }]);
  expect(schema).toEqual({
    type: 'object',
    properties: { a: { type: 'string' }, b: { type: 'number' } },
    required: ['a', 'b'],
  });
  expect(new Ajv2020().validate(schema, { a: 'x', b: 1 })).toBe(true);
});

test.each([
  ['{{ user.email }} {{ user.name.first }} {{ total }}', 'customer1@example.com Alex 19.5'],
  ["{% if s == 'live' and n > 10 and t contains 'x' and a == b %}yes{% endif %}", 'yes'],
  [
    "{% for x in xs %}{% case x.t %}{% when 'a' %}A{% when 'b' %}B{% when 'c' %}C{% endcase %}{% endfor %}",
    'ABC',
  ],
  [
    "{% assign k = 'name_' | append: lang %}{{ texts[k] }}",
    'A few words that stand in for the real text.',
  ],
  ['{% for x in xs %}{{ prices[forloop.index0] }} {% endfor %}', '19.5 42.25 '],
  [
    '{% for x in xs %}{% assign all = all | append: x.sku %}{% endfor %}{{ all }}',
    'SAMPLE-001SAMPLE-002',
  ],
  [
    '{{ site.title }}{% for doc in site[name] %} {{ doc.sku }}{% endfor %}',
    'The Long Night SAMPLE-002 SAMPLE-003',
  ],
  ['{{ __proto__.constructor }} {{ size }}', 'Sample constructor 1048576'],
  ['{"n": {{ level }}, "s": "{{ label }}"}', '{"n": 2, "s": "Sample label"}', 't.json'],
])('the sample of %j', async (template, output, file) => {
  const data = await sampleData(template, { file });
  expect(renderSync(template, { data, file, strict: true }).output).toBe(output);
});

test("a sample follows a shape's types and enums", async () => {
  const template = '{{ order.id }}{{ order.status }}{{ order.sizes[0] }}';
  expect(await sampleData(template, { shape: shapeOfSchema(ORDER) })).toEqual({
    order: { id: 2, status: 'open', sizes: [1048576, 2097152] },
  });
});

test('deep loops do not double the sample at each level', async () => {
  const loops = Array.from({ length: 30 }, (_one, at) => `{% for x${at + 1} in x${at}.xs %}`);
  const data = await sampleData(`${loops.join('')}{{ x30 }}${'{% endfor %}'.repeat(30)}`);
  expect(JSON.stringify(data).length).toBeLessThan(5000);
});

test("a template's sample fits its schema, renders strictly, and checks clean against both", async () => {
  const { SEED = 1, RUNS = 60 } = process.env;
  const liquid = new Liquid({ templates: PARTIALS, cache: true });
  const property = fc.asyncProperty(typedTemplates(), async (template) => {
    const schema = await inferSchema(template, { liquid });
    const data = await sampleData(template, { liquid });
    const validate = new Ajv({ allowUnionTypes: true, validateSchema: false, meta: false }).compile(
      schema,
    );
    expect(validate(data) || validate.errors).toBe(true);
    expect(await sampleData(template, { liquid })).toEqual(data);
    expect(renderSync(template, { liquid, data, strict: true, globals: false }).warnings).toEqual(
      [],
    );
    expect(check(template, { liquid, shape: shapeOfSchema(schema) })).toEqual([]);
    expect(check(template, { liquid, shape: shapeOfData(data) })).toEqual([]);
  });
  await fc.assert(property, { seed: Number(SEED), numRuns: Number(RUNS), endOnFailure: true });
});

test('the sample of a template that contradicts itself still fits its schema', async () => {
  const property = fc.asyncProperty(scenarios(), async (scenario) => {
    const options = { liquid: engineFor(scenario) };
    const schema = await inferSchema(scenario.template, options);
    const validate = new Ajv({ allowUnionTypes: true, validateSchema: false, meta: false }).compile(
      schema,
    );
    expect(validate(await sampleData(scenario.template, options)) || validate.errors).toBe(true);
  });
  await fc.assert(property, settings(30));
});
