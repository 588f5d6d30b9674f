import { parseCatalog } from '@liquid-pipette/connect-client';
import { fixturePath, readFixture } from '@liquid-pipette/fixtures';
import { startStandIn } from '@liquid-pipette/fixtures/stand-in';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';
import { sandbox } from './support.js';

const EPISODE = fixturePath('examples/episode.adi.xml.liquid');
const MANIFEST = fixturePath('examples/manifest.json.liquid');
const WORKBOOK = fixturePath('cases/sheets/titles.xlsx');
const BY_ID = ['--name', '{{ entity.id }}', '--out'];

test.each([EPISODE, MANIFEST])('every source gives the same bytes for %s', async (template) => {
  const catalog = await parseCatalog(readFixture('examples/catalog.yaml'), 'catalog.yaml');
  const server = await startStandIn({ catalog });
  onTestFinished(() => server.close());
  const { run } = quickSandbox({ 'c.json': JSON.stringify(catalog) });
  const renderFrom = async (...source) => {
    let outputs = '';
    for (const title of ['ep-201', 'ep-202']) {
      const args = ['render', template, ...source, '--title', title];
      const { code, stdout } = await run(args, { env: server.env });
      expect(code).toBe(0);
      outputs += stdout;
    }
    return outputs;
  };
  const live = await renderFrom('--connect');
  expect(live).toContain('The Thaw');
  const files = ['examples/catalog.yaml', 'cases/sheets/titles.csv'].map((name) =>
    fixturePath(name),
  );
  for (const file of ['c.json', ...files, WORKBOOK])
    expect(await renderFrom('--catalog', file), file).toBe(live);
});

test('a sample renders alike from each format', async () => {
  const { run } = quickSandbox();
  const renderSample = async (file) => {
    await run(['sample', EPISODE, '-o', file]);
    return run(['render', EPISODE, '--catalog', file, '--title', 'sample', '--strict']);
  };
  const first = await renderSample('s.yaml');
  const others = [await renderSample('s.csv'), await renderSample('s.xlsx')];
  expect(first).toMatchObject({ code: 0, stderr: '' });
  expect(others).toEqual([first, first]);
});

test.each(['i.csv', 'i.xlsx'])(
  '%s, written for import, has all that a template reads',
  async (file) => {
    const { run } = quickSandbox({
      't.liquid': `{% assign a = entity.attributes %}{{ a.en_US["Director's cut"] }} {{ a.global.Genres | join: '+' }}
      {{ a.global.Premiere | date: '%Y' }} {{ a.global.Year | plus: 1 }} {{ a.global.Art.filename }} {{ a.global.Sequel.houseId }}
      {{ entity.parent.parent.name }} {{ entity.tags.main.filename }} {{ entity.tags.art.locator.basename }}`,
    });
    const renderSample = async (name, ...flags) => {
      const { stderr } = await run(['sample', 't.liquid', '-o', name, ...flags]);
      expect(stderr).toMatch(/^Wrote/);
      return run([.../pipette (.*)/.exec(stderr)[1].split(' '), '--strict']);
    };
    const expected = await renderSample('s.yaml');
    expect(expected).toMatchObject({ code: 0, stderr: '' });
    expect(await renderSample(file, '--for-import')).toEqual(expected);
  },
);

test('an import file has parents first, and what it has no column for is named', async () => {
  const { run } = quickSandbox({
    't.liquid': '{{ entity.parent.attributes.de.Title }} {{ entity.tags.main.md5 }}',
  });
  const { stdout, stderr } = await run(['sample', 't.liquid', '--for-import']);
  expect(stdout.split('\r\n')).toEqual([
    'Name,Entity type,House ID,Parent,Title (de),File: main',
    "{{title.name}},{{entityType.name}},{{title.houseId}},{{title.parent.houseId}},{{entity.attributes['de']['Title']}},{{title.file['main']}}",
    expect.stringMatching(/^[^,]+,Sample type,SAMPLE-2,,[^,]+,$/),
    expect.stringMatching(/,SAMPLE-1,SAMPLE-2,,s3:/),
    '',
  ]);
  expect(stderr).toContain('also read file.md5,');
  expect((await run(['sample', 't.liquid', '--for-import', '-o', 'i.json'])).code).toBe(2);
});

test.each(['i.csv', 'export.txt'])('%s may start with the template strings', async (file) => {
  const { run } = quickSandbox({
    't.liquid': '{{ entity.entityTypeId }}',
    [file]: '{{title.name}},{{entityType.name}}\nIce,Film',
  });
  expect(await run(['render', 't.liquid', '--catalog', file, '--title', 'Ice'])).toMatchObject({
    stdout: 'Film',
    stderr: '',
  });
});

test('a large CSV is read in a heap of seven times its size', async () => {
  const row = (_, at) =>
    `t-${at},H-${at},Title ${at},The title ${at},A long story about number ${at} who goes north and finds the ice.,Der Titel ${at},${1950 + (at % 70)},TV-14,Drama;Crime\n`;
  const header =
    'ID,House ID,Name,Title (en_US),Synopsis (en_US),Title (de_DE),Year,Rating,Genres [Array]\n';
  const { run } = sandbox({
    't.liquid': '{{ entity.name }}',
    't.csv': header + Array.from({ length: 100_000 }, row).join(''),
  });
  const result = await run(['render', 't.liquid', '--catalog', 't.csv', '--title', 't-99999'], {
    env: { NODE_OPTIONS: '--max-old-space-size=112' },
  });
  expect(result).toMatchObject({ code: 0, stdout: 'Title 99999' });
});

test('a list takes house ids, and one that names two titles fails alone', async () => {
  const { run, cwd } = sandbox({
    't.liquid': '{{ entity.id }}',
    't.csv': 'ID,House ID\na,H1\nb,H2\nc,H2',
    'ids.txt': 'H1\na\nH2',
  });
  const result = await run([
    'batch',
    't.liquid',
    '--catalog',
    't.csv',
    '--titles',
    'ids.txt',
    ...BY_ID,
    'out',
  ]);
  expect(result).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/"b", "c"[^]*1 written.*1 failed/),
  });
  expect(readdirSync(join(cwd, 'out'))).toContain('a');
});

test('a workbook that is read is not overwritten', async () => {
  const { run } = sandbox({ 't.liquid': '{{ entity.id }}', 't.xlsx': readFileSync(WORKBOOK) });
  const result = await run([
    'render',
    't.liquid',
    '--catalog',
    't.xlsx',
    '--title',
    'NL',
    '-o',
    't.xlsx',
  ]);
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining('is an input') });
});
