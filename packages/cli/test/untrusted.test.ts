import { expect, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';

const SCHEMA = { properties: { user: { properties: { name: { type: 'string' } } } } };

function project(config, files) {
  return quickSandbox({
    'pipette.config.json': JSON.stringify({ schema: 'shape.json', untrusted: true, ...config }),
    'shape.json': JSON.stringify(SCHEMA),
    'data.json': JSON.stringify({
      user: { name: 'A', passwordHash: 'SECRET' },
      $env: { KEY: 'SECRET' },
    }),
    ...files,
  });
}

test('the config makes templates untrusted, and the data to render is not their shape', async () => {
  const { run } = project(
    {},
    { 't.liquid': '{% # pipette-disable %}{{ user | json }}{{ user.passwordHash }}' },
  );
  const rendered = await run(['render', 't.liquid', '--data', 'data.json']);
  expect(rendered).toMatchObject({ code: 0, stdout: '{"name":"A"}' });
  expect(rendered.stderr).toContain('is not among the data');
  expect(await run(['check', 't.liquid', '--data', 'data.json'])).toMatchObject({ code: 1 });
  const { selection } = JSON.parse((await run(['paths', 't.liquid', '--format', 'json'])).stdout);
  expect(selection.root).toEqual({ fields: { user: { fields: { name: { text: true } } } } });
});

test('an author chooses neither the kind nor the folder of partials', async () => {
  const files = {
    'kind.liquid': '{{ $env.KEY }}{{ entity.name }}',
    'beside.liquid': "{% include 'data.json' %}",
    'given.liquid': "{% include 'name' %}",
    'step.json': '{"to": "{{ user }}", "key": "{{ $env.KEY }}"}',
    'parts/name.liquid': '{{ user.name }}{{ user.nmae }}',
  };
  const templates = [
    { files: 'given.liquid', partials: 'parts' },
    { files: 'step.json', kind: 'quickflo' },
  ];
  const { run } = project({ templates }, files);
  const render = (name) => run(['render', name, '--data', 'data.json']);
  for (const name of ['kind.liquid', 'beside.liquid', 'step.json'])
    expect(JSON.stringify(await render(name))).not.toContain('SECRET');
  expect((await render('beside.liquid')).stderr).toContain('was not found');
  expect(JSON.parse((await render('step.json')).stdout).to).toEqual({ name: 'A' });
  expect(await render('given.liquid')).toMatchObject({
    stdout: 'A',
    stderr: expect.stringContaining('parts/name.liquid:1:19'),
  });
});

test('an entry may trust its templates, and with no schema nothing is rendered', async () => {
  const config = { schema: undefined, templates: [{ files: 'staff.liquid', untrusted: false }] };
  const template = '{{ user.passwordHash }}';
  const { run } = project(config, { 'staff.liquid': template, 't.liquid': template });
  expect((await run(['render', 'staff.liquid', '--data', 'data.json'])).stdout).toBe('SECRET');
  for (const command of ['render', 'check']) {
    const { code, stdout, stderr } = await run([command, 't.liquid', '--data', 'data.json']);
    expect([code, stdout.includes('SECRET')]).toEqual([2, false]);
    expect(stderr).toContain('needs a schema');
  }
});
