import { startStandIn } from '@liquid-pipette/fixtures/stand-in';
import { expect, onTestFinished, test } from 'vitest';
import { batchBox, BY_HOUSE_ID, withHouseIds } from './batchSupport.js';

const TITLES = withHouseIds(['a', 'b', 'c', 'd', 'e']);

test('a combined file is written whole or not at all', async () => {
  const box = batchBox([...TITLES.slice(0, 2), { id: 'x' }], {
    't.liquid': 'ID,Name\n{{ entity.id }},{{ entity.name }}\n',
    'out/avails.csv': 'earlier',
  });
  const flags = ['--combine', '--strict'];
  expect(await box.batch('avails.csv', flags)).toMatchObject({ code: 1, written: 0, failed: 1 });
  expect(box.delivered()).toEqual({ 'avails.csv': 'earlier' });
  const result = await box.batch('avails.csv', [...flags, '--where', 'entity.name']);
  expect(result).toMatchObject({ code: 0, written: 2, excluded: 1 });
  expect(box.delivered()).toEqual({ 'avails.csv': 'ID,Name\nt0,Name 0\nt1,Name 1\n' });
});

test('--where fetches the rest only for the titles that it picks', async () => {
  const titles = [{ id: 's' }, ...TITLES.map((one) => ({ ...one, slug: 'x'.repeat(10_000) }))];
  const server = await startStandIn({ catalog: { version: 1, titles } });
  onTestFinished(() => server.close());
  const box = batchBox([], { 't.liquid': '{{ entity.slug | size }}', 'ids.txt': 't0\nt1\nt2' });
  const result = await box.batch(BY_HOUSE_ID, ['--where', "entity.name == 'Name 1'"], {
    from: ['--connect', '--titles', 'ids.txt'],
    env: server.env,
  });
  expect([result.excluded, result.requests, box.delivered()]).toEqual([2, 2, { 'b.txt': '10000' }]);
  expect(result.bytesReceived).toBeLessThan(11_000);
});

test('--where can ask whether a required attribute is filled in', async () => {
  const titles = [{ ...TITLES[0], attributes: { global: { Rating: 'G' } } }, TITLES[1]];
  const box = batchBox(titles, {}, { Rating: { type: 'String', required: true } });
  const result = await box.batch(BY_HOUSE_ID, [
    '--where',
    "entity.attributes.global.Rating == 'G'",
  ]);
  expect(result).toMatchObject({ code: 0, written: 1, excluded: 1, stderr: '' });
});

test.each([
  ["entity.id and entity.housId == 'a'", 1, /--where:1:15: error: .*Did you mean "houseId"/],
  ["entity.id = 'a'", 1, /--where:1:11: error: .*"=="/],
  ["entity.id == 'a", 1, /--where:1:14: error: .*closing quote/],
  ['{{ entity.id }}', 2, /no braces/],
  ["entity.id == 'none'", 0, /true for no title/],
])('--where %j says what is wrong', async (condition, code, message) => {
  expect(await batchBox(TITLES).batch(BY_HOUSE_ID, ['--where', condition])).toMatchObject({
    code,
    stderr: expect.stringMatching(message),
  });
});

test('--hosted writes what render --hosted prints, and each warning is shown once', async () => {
  const box = batchBox(TITLES, {
    't.liquid': '{% for n in (1..1) %}[{{ entity.name }}]{% endfor %}{{ entity.slgu }}',
  });
  const { stderr, warnings } = await box.batch(BY_HOUSE_ID, ['--hosted']);
  const one = await box.run('render t.liquid --catalog c.json --title t0 --hosted'.split(' '));
  expect([box.delivered()['a.txt'], one.stdout, warnings]).toEqual(['[]', '[]', 10]);
  expect(stderr.match(/warning: 5 titles \("t0", "t1", "t2" and 2 more\)/g)).toHaveLength(2);
  expect(stderr).toContain('Did you mean "slug"');
});

test('--all says when the catalog has no titles', async () => {
  expect(await batchBox([]).batch(BY_HOUSE_ID)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('The catalog has no titles'),
  });
});
