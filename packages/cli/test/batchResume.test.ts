import { startStandIn } from '@liquid-pipette/fixtures/stand-in';
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { batchBox, BY_HOUSE_ID, withHouseIds } from './batchSupport.js';
import { BIN } from './support.js';

const TITLES = withHouseIds(['a', 'b', 'c']);
const RESUME = ['--resume'];
const texts = (box) => Object.values(box.delivered());

test.each([
  ['template', (box) => box.write('t.liquid', '&&'), [], '&&'],
  ['partial', (box) => box.write('part.liquid', 'new'), [], 'new&'],
  ['flag', () => undefined, ['--escape', 'xml'], 'old&amp;'],
  [
    'config',
    (box) => box.write('pipette.config.json', '{"templates":[{"files":"*","escape":"xml"}]}'),
    [],
    'old&amp;',
  ],
])('after a changed %s, no old file stays', async (_what, change, flags, text) => {
  const box = batchBox(
    TITLES.map((title) => ({ ...title, name: '&' })),
    { 't.liquid': "{% include 'part' %}{{ entity.name }}", 'part.liquid': 'old' },
  );
  await box.batch(BY_HOUSE_ID);
  rmSync(join(box.cwd, 'out/c.txt'));
  change(box);
  const { code, written, stderr } = await box.batch(BY_HOUSE_ID, [...RESUME, ...flags]);
  expect([code, written, texts(box)]).toEqual([0, 3, [text, text, text]]);
  expect(stderr).toMatch(/2 titles \("t0" and "t1"\).*changed/);
});

test('a changed partial that the data names is found too', async () => {
  const box = batchBox(withHouseIds(['a']), {
    't.liquid': '{% include entity.houseId %}',
    'a.liquid': 'old',
  });
  await box.batch(BY_HOUSE_ID);
  box.write('a.liquid', 'new');
  await box.batch(BY_HOUSE_ID, RESUME);
  expect(texts(box)).toEqual(['new']);
});

test('an empty or altered file is written again', async () => {
  const box = batchBox(TITLES);
  await box.batch(BY_HOUSE_ID);
  box.write('out/a.txt', '');
  box.write('out/b.txt', 'xx');
  const result = await box.batch(BY_HOUSE_ID, RESUME);
  expect(result).toMatchObject({ written: 2, skipped: 1, stderr: expect.stringMatching(/empty/) });
  expect(box.delivered()).toEqual({ 'a.txt': 't0', 'b.txt': 't1', 'c.txt': 't2' });
});

test('a folder with no journal is compared, and what is left over is named', async () => {
  const box = batchBox(TITLES, { 'out/a.txt': 't0', 'out/b.txt': 'old', 'out/z.txt': 'old' });
  const result = await box.batch(BY_HOUSE_ID, RESUME);
  expect(result).toMatchObject({ code: 0, written: 2, skipped: 1 });
  expect(result.stderr).toContain('still holds 1 file ("z.txt")');
  expect(texts(box)).toEqual(['t0', 't1', 't2', 'old']);
});

test('the files of an earlier name format, or of a title that now fails, are named', async () => {
  const box = batchBox([...TITLES.slice(1), { id: 'x', houseId: 'x' }]);
  await box.batch(BY_HOUSE_ID);
  box.write('t.liquid', '{{ entity.name }}');
  const failing = await box.batch(BY_HOUSE_ID, [...RESUME, '--strict']);
  expect([failing.failedTitles, failing.stderr]).toEqual([
    ['x'],
    expect.stringContaining('still holds 1 file ("x.txt")'),
  ]);
  expect((await box.batch('{{ entity.id }}', RESUME)).stderr).toContain('still holds 3 files');
});

test('an unchanged template fetches only names, also once its files have been compared', async () => {
  const titles = [{ id: 's', name: 'S' }, ...TITLES.map((one) => ({ ...one, parentId: 's' }))];
  const server = await startStandIn({ catalog: { version: 1, titles } });
  onTestFinished(() => server.close());
  const box = batchBox([], { 't.liquid': '{{ entity.parent.name }}', 'ids.txt': 't0\nt1\nt2' });
  const live = { from: ['--connect', '--titles', 'ids.txt'], env: server.env };
  const resume = () => box.batch(BY_HOUSE_ID, RESUME, live);
  expect(await resume()).toMatchObject({ written: 3, requests: 2 });
  expect(await resume()).toMatchObject({ skipped: 3, requests: 1, stderr: '' });
  rmSync(join(box.cwd, 'cache'), { recursive: true });
  expect(await resume()).toMatchObject({ skipped: 3, requests: 2, stderr: '' });
  expect(await resume()).toMatchObject({ skipped: 3, requests: 1 });
});

test('a cache that cannot be written stops nothing', async () => {
  const box = batchBox(TITLES, { cache: 'a file' });
  expect(await box.batch(BY_HOUSE_ID)).toMatchObject({ code: 0, written: 3, stderr: '' });
  expect(await box.batch(BY_HOUSE_ID, RESUME)).toMatchObject({ code: 0, skipped: 3, stderr: '' });
});

test.skipIf(process.platform === 'win32')('a disk that takes no more stops the run once', () => {
  const box = batchBox(withHouseIds(Array.from({ length: 600 }, (_, at) => `h${at}`)));
  const args = [BIN, ...'batch t.liquid --catalog c.json --all --out out --name'.split(' ')];
  const { status, stderr } = spawnSync(
    'sh',
    ['-c', 'ulimit -f 0; exec "$@"', 'sh', process.execPath, ...args, BY_HOUSE_ID],
    { cwd: box.cwd, env: { ...process.env, ...box.cache }, encoding: 'utf8' },
  );
  expect([status, stderr.match(/error/g).length, box.delivered()]).toEqual([2, 1, {}]);
  expect(stderr).toContain('600 are left');
});
