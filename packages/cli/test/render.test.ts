import { connectCases } from '@liquid-pipette/fixtures';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';
import { caseFlags, CATALOG, EPISODE, sandbox } from './support.js';

test.each(connectCases().filter(({ output }) => output !== undefined))(
  'renders: $name',
  async (one) => {
    const { run } = quickSandbox({ [one.file]: one.template });
    const result = await run(['render', one.file, ...caseFlags(one), ...EPISODE], {
      env: { TZ: 'Asia/Tokyo' },
    });
    expect(result).toMatchObject({ code: 0, stdout: one.output });
  },
);

test('the built command ends with the exit code of a failure', async () => {
  const { run } = sandbox({ 'open.liquid': '{% if b %}' });
  expect(await run(['render', 'open.liquid', ...EPISODE])).toMatchObject({ code: 1, stdout: '' });
  expect(await run(['render', 'absent.liquid', ...EPISODE])).toMatchObject({ code: 2, stdout: '' });
});

test('renders standard input with YAML data and partials', async () => {
  const { run } = sandbox({ 'd.yaml': 'who: <you>', 'parts/hi.liquid': 'Hi {{ who }}' });
  const result = await run(['render', '-', '--data', 'd.yaml', '--partials', 'parts'], {
    input: "{% render 'hi', who: who %}\r\n",
  });
  expect(result).toMatchObject({ code: 0, stdout: 'Hi <you>\r\n', stderr: '' });
});

const files = {
  't.liquid': '{{ entity.name }}',
  'open.liquid': 'a\n{% if b %}',
  'elseif.liquid': '{% if a %}{% elseif b %}{% endif %}',
  'job.ntp.json': '["{# file2.filename #}"]',
  'bad.json': '{"version": 1,\n "titles": 5}',
  'cycle.yaml': 'version: 1\ntitles:\n  - { id: a, parentId: a }',
};

test.each([
  [['open.liquid', ...EPISODE], 1, /open.liquid:2:1: error: Tag \{% if b %\} not closed/],
  [
    ['t.liquid', ...CATALOG, '--title', 'ep1'],
    1,
    /no title with the id "ep1".*Did you mean "ep-1"/,
  ],
  [['t.liquid', '--catalog', 'bad.json', '--title', 'a'], 1, /bad.json:2:12: error/],
  [['t.liquid', '--catalog', 'cycle.yaml', '--title', 'a'], 1, /cycle.yaml:3:\d+: error: .*a → a/],
  [['elseif.liquid', ...EPISODE], 1, /spells it "elsif"/],
  [['job.ntp.json', ...EPISODE], 1, /job.ntp.json:1:6: error: "file2" is not a declared input/],
  [['t.liquid', ...EPISODE, '-o', './t.liquid'], 2, /would be lost/],
  [['absent.liquid', ...EPISODE], 2, /Cannot read absent.liquid/],
  [['t.liquid', ...CATALOG], 2, /--title/],
  [['t.liquid'], 2, /one source/],
  [['t.liquid', '--nonsense'], 2, /unknown option/],
])('render %j fails plainly', async (args, code, message) => {
  const result = await quickSandbox(files).run(['render', ...args]);
  expect(result).toMatchObject({ code, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test('-o writes a good output, and leaves the file alone after a malformed one', async () => {
  const { run, read, cwd } = quickSandbox({
    'good.xml': '<a>{{ entity.name }}</a>',
    'bad.xml': '<a>\n</b>',
  });
  expect(await run(['render', 'good.xml', ...EPISODE, '-o', 'out.xml'])).toMatchObject({
    code: 0,
    stdout: '',
  });
  expect(await run(['render', 'bad.xml', ...EPISODE, '-o', 'out.xml'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('bad.xml:2:'),
  });
  expect(read('out.xml')).toBe('<a>Salt &amp; Smoke</a>');
  expect(readdirSync(cwd)).toHaveLength(3);
});

test('a blank that a misspelling causes says so', async () => {
  const { code, stderr } = await quickSandbox({ 't.liquid': '{{ entity.houseID }}' }).run([
    'render',
    't.liquid',
    ...EPISODE,
  ]);
  expect([code, stderr]).toEqual([
    0,
    expect.stringMatching(/printed nothing.*Did you mean "houseId"/),
  ]);
});

test('paths prints a tree, or JSON', async () => {
  const { run } = quickSandbox({ 't.liquid': '{% assign p = a.b %}\n{{ p.c }}\n{{ a.d | json }}' });
  expect((await run(['paths', 't.liquid'])).stdout).toBe(
    'a\n├─ b\n│  └─ c  line 2\n└─ d     line 3 (whole)\n\nGlobals: a\nLocals: p\nFilters: json\nTags: assign\n',
  );
  const { needs, selection } = JSON.parse(
    (await run(['paths', 't.liquid', '--format', 'json'])).stdout,
  );
  expect([needs.map(({ path }) => path), selection.version]).toEqual([['a.b.c', 'a.d'], 1]);
});

test('--help has examples', async () => {
  expect(await sandbox().run(['render', '--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Examples:'),
  });
});

test('the config says whether a render partial sees the data', async () => {
  const files = { 't.liquid': "{% render 'p' %}", 'p.liquid': '[{{ a }}]', 'd.json': '{"a":1}' };
  const run = (config) =>
    quickSandbox({ ...files, 'pipette.config.json': JSON.stringify(config) }).run([
      'render',
      't.liquid',
      '--data',
      'd.json',
    ]);
  expect(await run({})).toMatchObject({
    stdout: '[1]',
    stderr: expect.stringMatching(/^p.liquid:1:5: warning.*partial-global/),
  });
  expect(await run({ globals: false })).toMatchObject({ stdout: '[]', stderr: '' });
  expect(await run({ globals: false, templates: [{ files: 't.*', globals: true }] })).toMatchObject(
    { stdout: '[1]', stderr: '' },
  );
});

test('the name of the output shows its format', async () => {
  const { run, read } = sandbox({ 't.liquid': '<t>{{ entity.name }}</t>' });
  await run(['render', 't.liquid', ...EPISODE, '-o', 'feed.rss']);
  await run(['render', 't.liquid', ...EPISODE, '-o', 'feed.txt']);
  await run([
    'batch',
    't.liquid',
    ...CATALOG,
    '--all',
    '--name',
    '{{ entity.id }}.xml',
    '--out',
    'all',
  ]);
  expect(['feed.rss', 'all/ep-1.xml', 'feed.txt'].map((name) => read(name))).toEqual([
    '<t>Salt &amp; Smoke</t>',
    '<t>Salt &amp; Smoke</t>',
    '<t>Salt & Smoke</t>',
  ]);
});

test('the config can leave formulas in CSV as they are, and --escape html escapes a page', async () => {
  const files = {
    't.csv': '{{ v }},1',
    't.html': '<p>{{ h }}</p>',
    'd.json': '{"v":"=A1","h":"<b>"}',
  };
  const { run } = quickSandbox(files);
  const render = (file, ...more) => run(['render', file, '--data', 'd.json', ...more]);
  expect(await render('t.csv')).toMatchObject({
    stdout: "'=A1,1",
    stderr: expect.stringContaining('csv-formula'),
  });
  expect(await render('t.html')).toMatchObject({
    stdout: '<p><b></p>',
    stderr: expect.stringContaining('unescaped-html'),
  });
  expect(await render('t.html', '--escape', 'html')).toMatchObject({
    stdout: '<p>&lt;b&gt;</p>',
    stderr: '',
  });
  const kept = quickSandbox({ ...files, 'pipette.config.json': '{"escapeFormulas":false}' });
  expect(await kept.run(['render', 't.csv', '--data', 'd.json'])).toMatchObject({
    stdout: '=A1,1',
    stderr: '',
  });
});
