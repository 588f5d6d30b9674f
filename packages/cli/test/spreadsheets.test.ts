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
