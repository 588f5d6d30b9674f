import { connectCases, fixturePath } from '@liquid-pipette/fixtures';
import { expect, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';
import { caseFlags, EPISODE, sandbox } from './support.js';

const cases = connectCases();
const JSON_FORMAT = ['--format', 'json'];

test.each(cases.filter(({ findings }) => findings))('finds: $name', async (one) => {
  const { stdout } = await quickSandbox({ [one.file]: one.template }).run([
    'check',
    one.file,
    ...caseFlags(one),
    ...JSON_FORMAT,
  ]);
  const rules = JSON.parse(stdout).findings.map(({ rule }) => rule);
  expect([...new Set(rules)]).toEqual(one.findings);
});

test.each(cases.filter(({ hosted }) => hosted !== undefined))('previews: $name', async (one) => {
  const result = await quickSandbox({ [one.file]: one.template }).run([
    'render',
    one.file,
    '--hosted',
    ...caseFlags(one),
    ...EPISODE,
  ]);
  expect(result).toMatchObject({ code: 0, stdout: one.hosted });
  expect(result.stderr.includes('hosted-difference')).toBe(one.hosted !== one.output);
});

test.each([[[]], [['--catalog', fixturePath('examples/catalog.yaml')]]])(
  'the examples check clean with %j',
  async (flags) => {
    expect(await quickSandbox().run(['check', fixturePath('examples'), ...flags])).toMatchObject({
      code: 0,
      stdout: '',
      stderr: '',
    });
  },
);

test.each([
  'transcode.ntp.json',
  'clips.ntp.json',
  'manifest.json.liquid',
  'episode.adi.xml.liquid',
])('%s is the same when hosted', async (name) => {
  const args = [
    'render',
    fixturePath(`examples/${name}`),
    '--catalog',
    fixturePath('examples/catalog.yaml'),
    '--title',
    'ep-201',
  ];
  const { run } = quickSandbox();
  const [full, hosted] = [await run(args), await run([...args, '--hosted'])];
  expect(full).toMatchObject({ code: 0, stderr: '', stdout: hosted.stdout });
  expect(full.stdout).toContain('NL201');
});

const LOOP = '{% for i in (1..2) %}{{ entity.name }}{% endfor %}\r\n';

test('prints each format', async () => {
  const { run } = sandbox({ 'a,b.liquid': '\n{{ entity.houseID }}' });
  const print = async (format) => (await run(['check', '.', '--format', format])).stdout;
  const message = 'A title has no property "houseID". Did you mean "houseId"?';
  expect(await print('text')).toBe(
    `a,b.liquid:2:4: error: ${message} [unknown-property]\n  2 | {{ entity.houseID }}\n    |    ^^^^^^^^^^^^^^\n`,
  );
  expect(JSON.parse(await print('json'))).toEqual({
    findings: [
      {
        file: 'a,b.liquid',
        rule: 'unknown-property',
        severity: 'error',
        message,
        line: 2,
        column: 4,
        endLine: 2,
        endColumn: 18,
      },
    ],
  });
  expect(await print('github')).toBe(
    `::error file=a%2Cb.liquid,line=2,endLine=2,col=4,endColumn=18,title=unknown-property::${message}\n`,
  );
  expect(JSON.parse(await print('sarif')).runs[0].results).toMatchObject([
    { ruleId: 'unknown-property', level: 'error' },
  ]);
});

test.each([
  [['warn.liquid'], 0],
  [['warn.liquid', '--max-warnings', '0'], 1],
  [['**/err*'], 1],
  [['nothing/*.liquid'], 2],
  [['warn.liquid', '--config', 'bad.json'], 2],
])('check %j exits %i', async (args, code) => {
  const files = {
    'warn.liquid': '{{ entity.name | slugify }}',
    'sub/error.liquid': LOOP,
    'bad.json': '{"rules": {"syntx": "off"}}',
  };
  expect((await quickSandbox(files).run(['check', ...args])).code).toBe(code);
});

test('--diff writes nothing, --fix writes once, and standard input is fixed to standard output', async () => {
  const { run, read } = sandbox({ 't.liquid': LOOP });
  const fixed = `{% comment %}The prefetch lines make Connect fetch these values. They print nothing.{% endcomment -%}\r\n{% assign prefetch = entity.name -%}\r\n${LOOP}`;
  expect((await run(['check', 't.liquid', '--fix', '--diff'])).stdout).toContain(
    '+{% assign prefetch',
  );
  expect(read('t.liquid')).toBe(LOOP);
  for (const round of [1, 2])
    expect([round, (await run(['check', 't.liquid', '--fix'])).code, read('t.liquid')]).toEqual([
      round,
      0,
      fixed,
    ]);
  expect((await run(['check', '-', '--fix'], { input: LOOP })).stdout).toBe(fixed);
});

test('the config gives kinds, inputs and severities to every command', async () => {
  const templates = [
    {
      files: 'jobs/*.txt',
      kind: 'ntp',
      inputs: { f: 'Trailer' },
      rules: { 'blank-output': 'error', 'unknown-filter': 'off' },
    },
  ];
  const { run } = quickSandbox({
    'pipette.config.json': JSON.stringify({ templates }),
    'jobs/a.txt': '["{# f.id | x #}"]',
    'jobs/b.txt': '["{# f.md5 #}"]',
  });
  expect(await run(['check', '.'])).toMatchObject({ code: 0, stdout: '' });
  expect((await run(['render', 'jobs/a.txt', ...EPISODE])).stdout).toBe('["trailer-1"]');
  expect((await run(['render', 'jobs/b.txt', ...EPISODE])).code).toBe(1);
});
