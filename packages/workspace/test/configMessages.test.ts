import { expect, test } from 'vitest';
import * as z from 'zod';
import { configSchema } from '../src/config/configSchema.js';
import { parseConfig } from '../src/config/parseConfig.js';
import { memoryFiles, Workspace } from '../src/index.js';

const messagesOf = (config) =>
  parseConfig(JSON.stringify(config), 'c.json').then(
    () => [],
    ({ diagnostics }) => diagnostics.map(({ message }) => message),
  );
const entry = (more) => ({ templates: [{ files: 'a', ...more }] });

test.each([
  [
    entry({ files: 5 }),
    ' at templates[0].files: expected a string such as "mail/*.liquid", or a list of them.',
  ],
  [entry({ files: ['a', 5] }), ' at templates[0].files[1]: expected a string, but it is a number.'],
  [entry({ files: [] }), ' at templates[0].files: it must not be empty.'],
  [
    entry({ inputs: { entity: 'A' } }),
    ' at templates[0].inputs.entity: expected a name of letters, digits, _ and -, other than "entity".',
  ],
  [[], ': expected an object, but it is a list.'],
  [{ globals: 'yes' }, ' at globals: expected true or false, but it is a string.'],
  [{ rules: { syntax: 2 } }, ' at rules.syntax: expected "error", "warning" or "off".'],
  [{ limits: { rows: 1.5 } }, ' at limits.rows: expected a whole number, but it is a fraction.'],
  [{ limits: { rows: 0 } }, ' at limits.rows: expected at least 1.'],
  [
    { liquid: { options: { cache: 'on' } } },
    ' at liquid.options.cache: expected true, false or a number, but it is a string.',
  ],
  [
    { liquid: { tags: { form: { type: 'block', binds: 'a' } } } },
    ' at liquid.tags.form.binds: expected a list, but it is a string.',
  ],
  [{ graphql: { paging: { a: true } } }, ' at graphql.paging.a: expected an object or false.'],
  [
    { graphql: { paging: { a: { total: 1 } } } },
    ' at graphql.paging.a.total: expected a string or false.',
  ],
  [
    { deliveries: { a: { files: [{ name: 'a' }] } } },
    ' at deliveries.a.files[0].template: expected a string, but it is missing.',
  ],
])('%j', async (config, message) => {
  expect(await messagesOf(config)).toEqual([`The config is invalid${message}`]);
});

/** A config for each place of the schema, with this value there. */
function* configsWith(value, schema) {
  yield value;
  for (const member of schema.anyOf ?? []) yield* configsWith(value, member);
  const others = schema.additionalProperties ? { any: schema.additionalProperties } : {};
  for (const [key, part] of Object.entries({ ...schema.properties, ...others }))
    for (const inside of configsWith(value, part)) yield { [key]: inside };
  if (schema.items) for (const item of configsWith(value, schema.items)) yield [item];
}

test("no wrong value anywhere gets the validator's own words, or is quoted", async () => {
  const schema = z.toJSONSchema(configSchema, { io: 'input' });
  const messages = new Set();
  for (const value of [5, -1, 0.5, 1e30, '', 'hunter2', true, null, [], {}])
    for (const config of configsWith(value, schema))
      for (const message of await messagesOf(config)) messages.add(message);
  expect(messages.size).toBeGreaterThan(500);
  expect(
    [...messages].filter((one) => /Invalid|Too |received|hunter2|expected \./.test(one)),
  ).toEqual([]);
});

test.each([
  ['hidden-global', 't.liquid', '{{ brand }}'],
  ['file-name', 't.name.liquid', 'a?b'],
  [
    'ntp-range',
    't.ntp.json',
    '{"payload": {"elements": [{"uid": "a", "task": {"retry": {"count": 9}}}]}}',
  ],
])("a render's warning %s can be turned off", async (rule, file, text) => {
  const warningsWith = async (rules) => {
    const config = { rules, globals: true, liquid: { options: { globals: { brand: 'A' } } } };
    const files = memoryFiles({ 'pipette.config.json': JSON.stringify(config), [file]: text });
    const template = await new Workspace(files).open(file);
    return (await template.render({ data: { entity: {} } })).warnings.map((one) => one.rule);
  };
  expect(await warningsWith({})).toContain(rule);
  expect(await warningsWith({ [rule]: 'off' })).not.toContain(rule);
});
