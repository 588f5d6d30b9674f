import { connectCases, fixturePath, readFixture, seriesCatalog } from '@liquid-pipette/fixtures';
import { startStandIn } from '@liquid-pipette/fixtures/stand-in';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { quickSandbox } from './quickSandbox.js';
import { caseFlags, CATALOG, sandbox } from './support.js';

const BY_ID = ['--name', '{{ entity.id }}', '--out', 'out'];

async function serve(options) {
  const server = await startStandIn({
    catalog: JSON.parse(readFixture('cases/catalog.json')),
    ...options,
  });
  onTestFinished(() => server.close());
  return server;
}

test.each(connectCases().filter(({ kind, output }) => kind !== 'metadata' && output))(
  '--connect and its snapshot render: $name',
  async (one) => {
    const { env } = await serve();
    const { run } = quickSandbox({ [one.file]: one.template });
    const args = [one.file, ...caseFlags(one), '--title', 'ep-1'];
    expect(await run(['render', ...args, '--connect', '--stats'], { env })).toMatchObject({
      stdout: one.output,
      stderr: expect.stringMatching(/1 request, \d+ bytes sent/),
    });
    await run(['snapshot', ...args, '--connect', '-o', 'saved.json'], { env });
    expect((await run(['render', ...args, '--catalog', 'saved.json'])).stdout).toBe(one.output);
  },
);

test('with a fifth of requests failing, a killed and resumed batch gives the files of a clean run', async () => {
  const catalog = seriesCatalog(400);
  const ids = catalog.titles.map(({ id }) => id).filter((id) => id.startsWith('ep-'));
  const { env, stats } = await serve({ catalog, failureRate: 0.2, latencyMs: 10 });
  const config = JSON.stringify({ connect: { batchSize: 8 } });
  const { run, start, read, cwd } = sandbox({
    'ids.txt': ids.join('\n'),
    'catalog.json': JSON.stringify(catalog),
    'c.json': config,
  });
  const args = [
    'batch',
    fixturePath('examples/episode.adi.xml.liquid'),
    '--titles',
    'ids.txt',
    '--name',
    '{{ entity.houseId }}.xml',
    '--config',
    'c.json',
  ];
  const files = (folder) =>
    readdirSync(join(cwd, folder)).map((name) => [name, read(`${folder}/${name}`)]);
  expect((await run([...args, '--catalog', 'catalog.json', '--out', 'clean'])).code).toBe(0);

  const { child, done } = start([...args, '--connect', '--out', 'out'], { env });
  await vi.waitUntil(() => existsSync(join(cwd, 'out/EP-50.xml')), {
    timeout: 60_000,
    interval: 2,
  });
  child.kill('SIGKILL');
  await done;
  const summary = JSON.parse(
    (await run([...args, '--connect', '--out', 'out', '--resume', '--format', 'json'], { env }))
      .stdout,
  );
  expect([summary.skipped > 50, summary.written > 0, summary.failed, stats.failures > 5]).toEqual([
    true,
    true,
    0,
    true,
  ]);
  expect(files('out')).toEqual(files('clean'));
});

test('Ctrl-C ends a batch with a summary, and leaves only whole files', async () => {
  const { env } = await serve({ catalog: seriesCatalog(200), latencyMs: 200 });
  const { start, cwd } = sandbox({
    't.liquid': '{{ entity.name }}',
    'ids.txt': Array.from({ length: 200 }, (_, at) => `ep-${at}`).join('\n'),
    'pipette.config.json': JSON.stringify({ connect: { batchSize: 2, concurrency: 1 } }),
  });
  const { child, done } = start(
    ['batch', 't.liquid', '--connect', '--titles', 'ids.txt', ...BY_ID],
    { env },
  );
  await vi.waitUntil(() => existsSync(join(cwd, 'out/ep-0')), { timeout: 60_000 });
  child.kill('SIGINT');
  expect(await done).toMatchObject({ code: 130, stderr: expect.stringContaining('--resume') });
  expect(readdirSync(join(cwd, 'out')).filter((name) => !name.startsWith('ep-'))).toEqual([]);
});

test('one failure stops no other title, and no name leaves the folder', async () => {
  const titles = [
    ['a', '../up'],
    ['b', '..'],
    ['c', 'same'],
    ['d', 'SAME'],
    ['e', 'a\\b'],
    ['f', 'link'],
  ].map(([id, name]) => ({ id, name }));
  const { run, cwd, read } = sandbox({
    't.liquid': '{{ entity.id }}',
    'c.json': JSON.stringify({ version: 1, titles }),
    'out/.keep': '',
    outside: 'kept',
  });
  symlinkSync('../outside', join(cwd, 'out/link'));
  const { code, stdout } = await run([
    'batch',
    't.liquid',
    '--catalog',
    'c.json',
    '--all',
    '--name',
    '{{ entity.name }}',
    '--out',
    'out',
    '--format',
    'json',
  ]);
  expect([code, JSON.parse(stdout).failures.map(({ title }) => title)]).toEqual([
    1,
    ['b', 'd', 'e'],
  ]);
  expect([readdirSync(join(cwd, 'out')), read('outside')]).toEqual([
    ['.keep', 'link', 'same', 'up'],
    'kept',
  ]);
});

test('bad credentials stop a batch at once, and no secret is shown', async () => {
  const { env } = await serve({ expiredKey: true });
  const { run } = sandbox({ 't.liquid': '{{ entity.id }}', 'ids.txt': 'ep-1\nep-2' });
  const result = await run(['batch', 't.liquid', '--connect', '--titles', 'ids.txt', ...BY_ID], {
    env,
  });
  expect([result.code, result.stderr.match(/has expired/g).length]).toEqual([2, 1]);
  expect(result.stderr).not.toContain(env.CONNECT_SECRET);
});

test('what doctor prints is a config that works', async () => {
  const { env } = await serve({ signature: 'text', rename: { slug: 'urlSlug' } });
  const first = await quickSandbox().run(['doctor'], { env });
  const { run } = quickSandbox({
    'pipette.config.json': first.stdout.slice(first.stdout.indexOf('{')),
    't.liquid': '{{ entity.slug }}',
  });
  expect([first.code, (await run(['doctor'], { env })).code]).toEqual([2, 0]);
  expect((await run(['query', 't.liquid'])).stdout).toContain('urlSlug');
  expect((await run(['render', 't.liquid', '--connect', '--title', 'ep-1'], { env })).stdout).toBe(
    'salt-and-smoke',
  );
});

test('an unknown title in a list fails alone', async () => {
  const { run } = quickSandbox({ 't.liquid': '{{ entity.id }}', 'ids.txt': 'nope\nep-1' });
  const result = await run(['batch', 't.liquid', ...CATALOG, '--titles', 'ids.txt', ...BY_ID]);
  expect(result).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('1 written, 0 skipped, 1 failed'),
  });
});
