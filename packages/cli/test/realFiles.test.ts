import { readFixture } from '@liquid-pipette/fixtures';
import { decode } from '@liquid-pipette/formats';
import { encodeAs, encodeOutput } from '@liquid-pipette/formats/internal';
import fc from 'fast-check';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';
import { EPISODE, sandbox } from './support.js';

const TEXT = '{% for i in (1..1) %}“é€” {{ entity.attributes.fr_FR.Title }}{% endfor %}\r\n';
const latin = (text) =>
  Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1');

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`), false],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), false],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(), false],
  ['UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le'), true],
  ['Windows-1252', latin, true],
])('%s reads as a clean file does, and --fix keeps it', async (_name, save, guessed) => {
  const { run, read } = quickSandbox({
    't.liquid': save(TEXT),
    'c.json': save(readFixture('cases/catalog.json')),
  });
  const { stdout, stderr } = await run([
    'render',
    't.liquid',
    '--catalog',
    'c.json',
    '--title',
    'ep-1',
  ]);
  expect([stdout, stderr.includes('was read as')]).toEqual(['“é€” Sel et fumée\r\n', guessed]);
  await run(['check', 't.liquid', '--fix']);
  expect(read('t.liquid', null)).toEqual(
    save(
      `{% comment %}The prefetch lines make Connect fetch these values. They print nothing.{% endcomment -%}\r\n{% assign prefetch = entity.attributes.fr_FR.Title -%}\r\n${TEXT}`,
    ),
  );
});

test('any bytes are refused plainly, or read so that they can be written back', () => {
  const chunks = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc
      .constantFrom('fffe', 'feff', 'efbbbf', '6100', '0061', 'c3a9', '61')
      .map((hex) => Buffer.from(hex, 'hex')),
  );
  fc.assert(
    fc.property(fc.array(chunks, { maxLength: 6 }), (all) => {
      const bytes = Buffer.concat(all);
      let decoded;
      try {
        decoded = decode(bytes, 'f');
      } catch (error) {
        expect(error.message).toMatch(/^f .*Save it as UTF-8/);
        return;
      }
      expect(Buffer.from(encodeAs(decoded.text, decoded.encoding))).toEqual(bytes);
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 2000) },
  );
});

test('XML is written in the encoding that it declares', () => {
  const xml = (encoding, body) => `<?xml version="1.0" encoding="${encoding}"?><a>${body}</a>`;
  expect(Buffer.from(encodeOutput(xml('ISO-8859-1', 'é€<![CDATA[€]]>')))).toEqual(
    Buffer.from(xml('ISO-8859-1', 'é&#8364;<![CDATA[]]>&#8364;<![CDATA[]]>'), 'latin1'),
  );
  expect(Buffer.from(encodeOutput(xml('UTF-16', 'é')))).toEqual(
    Buffer.from(`\ufeff${xml('UTF-16', 'é')}`, 'utf16le'),
  );
  expect(() => encodeOutput(xml('Shift_JIS', ''))).toThrow(/cannot write/);
});

test('a name in another Unicode normalisation gets a message that says so', async () => {
  const catalog = {
    version: 1,
    titles: [{ id: 'a', attributes: { global: { Résumé: 'x' } } }],
    files: [{ id: 'f', titleId: 'a', tags: ['Télé'] }],
  };
  const template = '{{ entity.attributes.global.Résumé }}{{ entity.tags.Télé.id }}'.normalize(
    'NFD',
  );
  const { run } = quickSandbox({
    't.liquid': template,
    'c.json': JSON.stringify(catalog),
    'd.json': '{"é": 1}',
    'p.liquid': '{{ é }}'.normalize('NFD'),
  });
  expect((await run(['render', 't.liquid', '--catalog', 'c.json', '--title', 'a'])).stderr).toMatch(
    /no tag .*Unicode normalisation[^]*no attribute .*Unicode normalisation/,
  );
  expect((await run(['render', 'p.liquid', '--data', 'd.json'])).stderr).toContain(
    'Unicode normalisation',
  );
});

const doubling = (body) => `{% assign s = 'ab' %}{% for i in (1..60) %}${body}{% endfor %}`;
const FOREVER = '{% for i in (1..99999) %}{% for j in (1..99999) %}BODY{% endfor %}{% endfor %}';

test.each(
  [
    ['valueLength', '{% for i in (1..2000000000) %}{% endfor %}'],
    ['valueLength', doubling('{% assign s = s | append: s %}')],
    ['outputLength', doubling('{% capture s %}{{ s }}{{ s }}{% endcapture %}')],
    ['outputLength', doubling('{% capture s %}{{ s }}{{ s }}{% endcapture %}'), 't.xml'],
    ['outputLength', FOREVER.replace('BODY', `{{ j }}${' and some text'.repeat(10)}`)],
    ['outputLength', FOREVER.replace('BODY', '{{ j }}'), 't.xml'],
    ['renderMs', FOREVER.replace('BODY', ''), 't.liquid', { renderMs: 50 }],
    ['partialDepth', "{% include 't' %}"],
    ['nesting', '{% if true %}'.repeat(201) + '{% endif %}'.repeat(201)],
    ['nested too deeply', '{% if true %}'.repeat(20_000) + '{% endif %}'.repeat(20_000)],
    ['templateLength', 'x'.repeat(5_000_001)],
  ].map(([limit, ...rest]) => ({ limit, rest })),
)(
  'past $limit there is a plain refusal, within 256 MB',
  async ({ limit, rest: [template, file = 't.liquid', limits] }) => {
    const { run } = sandbox({
      [file]: template,
      'd.json': '{}',
      'pipette.config.json': JSON.stringify({ limits: { renderMs: 100_000, ...limits } }),
    });
    const result = await run(['render', file, '--data', 'd.json'], {
      env: { NODE_OPTIONS: '--max-old-space-size=256' },
    });
    expect(result).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining(limit) });
  },
);

const eight = (statement) =>
  Array.from({ length: 8 }, (_, at) => statement.replace('#', at)).join('');

test.each([
  ['t.liquid', eight('{% assign a# = (1..9999999) %}')],
  ['t.xml', "{% assign a = (1..9999998) | push: '<b>' %}"],
])('%s holds too much, and is refused within 512 MB', async (file, template) => {
  const { run } = sandbox({
    [file]: template,
    'd.json': '{}',
    'pipette.config.json': JSON.stringify({ limits: { renderMs: 100_000 } }),
  });
  const result = await run(['render', file, '--data', 'd.json'], {
    env: { NODE_OPTIONS: '--max-old-space-size=512' },
  });
  expect(result).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/:1:\d+: .*at one time/),
  });
});

test.each([['render', '--data', 'd.json'], ['check'], ['paths']])(
  '%s names a partial that is too long, and its limit',
  async (command, ...flags) => {
    const { run } = quickSandbox({
      't.liquid': "{% render 'long' %}",
      'long.liquid': 'x'.repeat(101),
      'd.json': '{}',
      'pipette.config.json': JSON.stringify({ limits: { templateLength: 100 } }),
    });
    const { stdout, stderr } = await run([command, 't.liquid', ...flags]);
    expect(stdout + stderr).toMatch(
      /t.liquid:1:1: .*"long" is longer than the limit of 100 characters.*templateLength/,
    );
  },
);

test('a huge partial is not read, and nor is a huge template on standard input', async () => {
  const huge = 'x'.repeat(20_000_001);
  const { run } = sandbox({
    't.liquid': "{% render 'huge' %}",
    'huge.liquid': huge,
    'd.json': '{}',
  });
  const refusal = (name) => ({
    code: 1,
    stderr: expect.stringMatching(`${name} is over the limit of 20000000 bytes.*templateLength`),
  });
  expect(await run(['render', 't.liquid', '--data', 'd.json'])).toMatchObject(
    refusal('huge.liquid'),
  );
  expect(await run(['render', '-', '--data', 'd.json'], { input: huge })).toMatchObject(
    refusal('<stdin>'),
  );
});

test.each(['../secret', './../secret.liquid', 'link'])(
  'the partial %s is outside its folder, and is not read',
  async (name) => {
    const { run, cwd } = quickSandbox({
      'secret.liquid': 'SECRET',
      'in/t.liquid': `{% include '${name}' %}`,
      'd.json': '{}',
    });
    symlinkSync('../secret.liquid', join(cwd, 'in/link.liquid'));
    expect(await run(['render', 'in/t.liquid', '--data', 'd.json'])).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('not found'),
    });
  },
);

test('control characters do not reach the terminal', async () => {
  const { stderr } = await quickSandbox({
    't.liquid': '\x1b[2J{{ entity.tags["\x9b\x07"].id }}',
  }).run(['render', 't.liquid', ...EPISODE]);
  expect(stderr).toContain('\\u001b[2J');
  expect(stderr.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('large JSON is whole in a pipe, and a closed pipe ends cleanly', async () => {
  const { run, start } = sandbox({ 't.liquid': '{{ a.b }}'.repeat(5000) });
  const args = ['paths', 't.liquid', '--format', 'json'];
  expect(JSON.parse((await run(args)).stdout).references).toHaveLength(5000);
  const { child, done } = start(args);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await done).toMatchObject({ code: 0, stderr: '' });
});

test('a QuickFlo template with an XML name is escaped', async () => {
  const { run } = quickSandbox({
    't.xml': '<a>{{ $vars.v }}</a>',
    'd.json': '{"$vars": {"v": "&"}}',
  });
  expect((await run(['render', 't.xml', '--data', 'd.json'])).stdout).toBe('<a>&amp;</a>');
});

test('a QuickFlo configuration is rendered, checked and described', async () => {
  const step = { url: '{{ $env.URL }}', body: '{{ get-user | pick: "name" }}' };
  const { run } = sandbox({
    'step.json': JSON.stringify(step),
    'd.json': JSON.stringify({ $env: { URL: 'u' }, 'get-user': { name: 'N', x: 1 } }),
  });
  expect(JSON.parse((await run(['render', 'step.json', '--data', 'd.json'])).stdout)).toEqual({
    url: 'u',
    body: { name: 'N' },
  });
  expect((await run(['paths', 'step.json', '--kind', 'quickflo'])).stdout).toContain(
    'Steps: get-user\nSecrets: URL\n',
  );
  expect(await run(['check', 'step.json'])).toMatchObject({ code: 0, stdout: '' });
});
