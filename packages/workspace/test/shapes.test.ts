import { expect, test } from 'vitest';
import { memoryFiles, Workspace } from '../src/index.js';
import { writeSample } from '../src/internal.js';

const closed = (properties) => JSON.stringify({ properties, additionalProperties: false });

async function messages(files, path, given) {
  const template = await new Workspace(memoryFiles(files)).open(path, given);
  return (await template.check()).map(({ message }) => message.split('.')[0]);
}

test("a flag wins over an entry, and that over the whole config, which leaves Connect's model alone", async () => {
  const files = {
    'app/pipette.config.json': JSON.stringify({
      schema: 'all.json',
      templates: [
        { files: 'own*', schema: 'all.json' },
        { files: 'own*', data: 'samples/own.yaml' },
      ],
    }),
    'app/all.json': closed({ a: true }),
    'app/samples/own.yaml': 'b: 1',
    'flag.json': closed({ a: true, b: true }),
    'app/t.liquid': '{{ a }}{{ b }}',
    'app/own.liquid': '{{ a }}{{ b }}',
    'app/connect.liquid': '{{ entity.name }}',
  };
  expect(await messages(files, 'app/t.liquid')).toEqual(['Nothing is named "b"']);
  expect(await messages(files, 'app/own.liquid')).toEqual(['Nothing in the sample is named "a"']);
  expect(await messages(files, 'app/own.liquid', { schema: 'flag.json' })).toEqual([]);
  expect(await messages(files, 'app/connect.liquid')).toEqual([]);
});

test('a schema may be a part of a YAML file, and refer to files beside it', async () => {
  const files = {
    'api/openapi.yaml':
      'components:\n  schemas:\n    Mail: { properties: { user: { $ref: "types/user.json" } } }',
    'api/types/user.json': closed({ name: true }),
    't.liquid': '{{ user.name }}{{ user.mail }}',
  };
  const schema = 'api/openapi.yaml#/components/schemas/Mail';
  expect(await messages(files, 't.liquid', { schema })).toEqual(['user has no property "mail"']);
  await expect(messages(files, 't.liquid', { schema: 'api/openapi.yaml' })).rejects.toThrow(
    /#\/components\/schemas\/NAME/,
  );
});

test('a broken schema stops a check, and no render', async () => {
  const files = {
    'pipette.config.json': '{"schema":"s.json"}',
    's.json': '{"type":1}',
    't.liquid': '{{ a }}',
  };
  const template = await new Workspace(memoryFiles(files)).open('t.liquid');
  await expect(template.check()).rejects.toMatchObject({ fault: 'environment' });
  expect((await template.render({ data: { a: 1 } })).output).toBe('1');
});

test('one sample does not serve Connect and plain templates', async () => {
  const workspace = new Workspace(
    memoryFiles({ 'a.liquid': '{{ entity.name }}', 'b.liquid': '{{ b }}' }),
  );
  const templates = [await workspace.open('a.liquid'), await workspace.open('b.liquid')];
  await expect(writeSample(templates)).rejects.toThrow(/one sample cannot serve both/);
});
