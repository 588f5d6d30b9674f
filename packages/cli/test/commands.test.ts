import { commandCases } from '@liquid-pipette/fixtures';
import { expect, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';

test.each(commandCases())('$name', async ({ files, runs, status, prints, says, keeps }) => {
  const { run, read } = quickSandbox(files);
  let last;
  for (const args of runs) last = await run(args);
  expect(status === undefined ? [0, 1] : [status]).toContain(last.code);
  if (prints !== undefined) expect(last.stdout).toBe(prints);
  if (keeps) expect(read(keeps)).toBe(files[keeps]);
  const messages = `${last.stdout}\n${last.stderr}`.match(/^.*\b(?:error|warning)\b.*/gm);
  if (says) expect(messages?.join('\n')).toMatch(new RegExp(says, 'i'));
});

test('suggestions are applied only on request', async () => {
  const { run, read } = quickSandbox({ 't.liquid': '{{ a | upcse }}' });
  expect((await run(['check', '.', '--unsafe-fixes'])).code).toBe(2);
  expect((await run(['check', '.', '--fix'])).stderr).toContain('To see 1 suggestion');
  expect((await run(['check', '.', '--diff', '--unsafe-fixes'])).stdout).toContain(
    '+{{ a | upcase }}',
  );
  expect(read('t.liquid')).toBe('{{ a | upcse }}');
  expect((await run(['check', '.', '--fix', '--unsafe-fixes'])).code).toBe(0);
  expect(read('t.liquid')).toBe('{{ a | upcase }}');
});

test('a caller beside or above a partial counts, though it is not in the run', async () => {
  const files = {
    't.xml': "<r><![CDATA[{% include 'parts/n.xml' %}]]></r>{{ entity.id }}",
    'parts/n.xml': '{{ entity.name }}',
  };
  const { run, read } = quickSandbox(files);
  await run(['check', 'parts/n.xml', '--fix']);
  expect(read('parts/n.xml')).toBe(files['parts/n.xml']);
});

const ATTRIBUTES = 'entity.attributes.global';
const catalog = JSON.stringify({
  version: 1,
  attributes: { Next: { type: 'Reference' } },
  titles: [{ id: 'e', name: 'A', attributes: { global: { Rating: 'PG', Next: 'e' } } }],
  files: [{ id: 'f', titleId: 'e', tags: ['Master'] }],
});
const render = (template, ...flags) =>
  quickSandbox({ 't.liquid': template, 'c.json': catalog }).run([
    'render',
    't.liquid',
    '--catalog',
    'c.json',
    '--title',
    'e',
    ...flags,
  ]);

test.each([
  "{{ @.A | default: @.B | default: '' }}",
  '{{ @.Rating | default: @.B }}',
  '{% assign t = @.A | strip %}{{ t | default: @.Rating }}',
  '{% assign t = @.A %}{% unless t %}{% assign t = @.Rating %}{% endunless %}{{ t }}',
  '{% assign next = @.A | default: @.Next %}{{ next.name }}',
  '{% assign all = entity.attributes.fr_FR | default: @ %}{{ all.Rating }}',
])('%j needs no other default', async (template) => {
  expect((await render(template.replaceAll('@', ATTRIBUTES), '--strict')).stderr).toBe('');
});

test('a chain of defaults that ends in no value is a blank', async () => {
  expect((await render(`{{ ${ATTRIBUTES}.A | default: entity.houseId }}`)).stderr).toContain(
    'printed nothing',
  );
});

test('a blank of hosted Connect names its cause', async () => {
  const { code, stderr } = await render(
    `{% for i in (1..2) %}{{ ${ATTRIBUTES}.Rating }}{% endfor %}`,
    '--hosted',
    '--strict',
  );
  expect(code).toBe(1);
  expect(stderr).toMatch(/though the data is there\. Hosted Connect will not fetch/);
  expect(stderr).not.toContain('Fill in');
});

test('the keys of a link do not depend on what else is read', async () => {
  const keys = `{% for p in ${ATTRIBUTES}.Next %}{{ p[0] }} {% endfor %}`;
  const { stdout } = await render(keys);
  expect(stdout).toContain('id parentId');
  expect(
    (await render(`${keys}{% if ${ATTRIBUTES}.Next.slug and entity.name %}{% endif %}`)).stdout,
  ).toBe(stdout);
});

test.each(['t[0]', 't.first', 't | first'])(
  '%s of a loop over the tags prints on hosted Connect',
  async (name) => {
    expect(
      await render(`{% for t in entity.tags %}{{ ${name} }}{% endfor %}`, '--hosted'),
    ).toMatchObject({ stdout: 'Master' });
  },
);

test.each([
  ['{{ entity.name }}: b?.mov', 'Windows'],
  ['NUL.mov', 'device'],
  ['{{ entity.name }}.', 'Windows drops'],
])('the name %j has a warning, and fails a strict render', async (template, message) => {
  expect(await render(template, '--kind', 'name')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining(message),
  });
  expect((await render(template, '--kind', 'name', '--strict')).code).toBe(1);
});

test('--strict keeps the types of a QuickFlo step', async () => {
  const { run } = quickSandbox({
    's.json': '{"n": "{{ a }}", "l": "{{ b }}"}',
    'd.json': '{"a": 1, "b": [2]}',
  });
  const { stdout } = await run([
    'render',
    's.json',
    '--kind',
    'quickflo',
    '--data',
    'd.json',
    '--strict',
  ]);
  expect(JSON.parse(stdout)).toEqual({ n: 1, l: [2] });
});

test.each([
  '["{{ file1.locator | upcase }}"]',
  '{% assign f = file1 %}["{{f}}/a.mov"]',
  '{% assign all = file1.extractionClips %}[{% for clip in all %}"{{clip}}"{% endfor %}]',
  '{% assign n = 1 %}{"definitions": {# entity.id | json #}, "a": "{{n}}"}',
])('--fix leaves %j, which may be for Hybrik or would print an object', async (job) => {
  const { run, read } = quickSandbox({ 't.ntp.json': job });
  const { stdout } = await run(['check', '.', '--fix', '--input', 'file1=Master']);
  expect(stdout).toContain('ntp-wrong-delimiter');
  expect(read('t.ntp.json')).toContain(job.slice(job.indexOf('{{')));
});
