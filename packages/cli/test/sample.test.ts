import { fixturePath } from '@liquid-pipette/fixtures';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';

const examples = readdirSync(fixturePath('examples')).filter((name) =>
  /\.(liquid|ntp\.json)$/.test(name),
);

test.each(examples)(
  '%s renders from its sample, by the command that is suggested',
  async (name) => {
    const { run } = quickSandbox();
    const path = fixturePath(`examples/${name}`);
    const { stderr } = await run(['sample', path, '-o', 'sample.yaml']);
    expect(stderr).toContain('--catalog sample.yaml --title sample');
    const rendered = await run([
      'render',
      path,
      '--catalog',
      'sample.yaml',
      '--title',
      'sample',
      '--strict',
    ]);
    expect(rendered).toMatchObject({ code: 0, stderr: '' });
  },
);

test('a template with a syntax error has no schema, and a template is never overwritten', async () => {
  const { run, read } = quickSandbox({ 'bad.liquid': '{% if a %}', 't.liquid': '{{ a }}' });
  expect(await run(['schema', 'bad.liquid'])).toMatchObject({ code: 1, stdout: '' });
  expect((await run(['sample', 't.liquid', '-o', 't.liquid'])).code).toBe(2);
  expect(read('t.liquid')).toBe('{{ a }}');
});
