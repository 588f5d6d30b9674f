import { fixturePath } from '@liquid-pipette/fixtures';
import { startStandIn } from '@liquid-pipette/fixtures/stand-in';
import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { batchBox, BY_HOUSE_ID, withHouseIds } from './batchSupport.js';
import { configOf, deliveryBox, FEED, ID, TWO_FILES } from './deliverSupport.js';
import { quickSandbox } from './quickSandbox.js';

const TITLES = withHouseIds(['a', 'b']);
const [A, B] = TITLES;
const feedOf = (...ids) =>
  `<rss><channel>${ids.map((id) => `<item id="${id}"/>`).join('')}</channel></rss>`;

async function serve(catalog, options = {}) {
  const server = await startStandIn({ catalog: { version: 1, ...catalog }, ...options });
  onTestFinished(() => server.close());
  return server;
}

test('the example checks clean, and hosted Connect would print the same', async () => {
  const { run, read, cwd } = quickSandbox();
  expect(await run(['check', fixturePath('delivery')])).toMatchObject({ code: 0, stdout: '' });
  const args = [
    'deliver',
    'cable',
    '--all',
    '--config',
    fixturePath('delivery/pipette.config.json'),
  ];
  expect((await run([...args, '--out', 'ours'])).stderr).toContain('2 excluded, 0 failed, 0 warn');
  expect((await run([...args, '--out', 'hosted', '--hosted'])).stderr).toContain(
    '0 failed, 0 warn',
  );
  const names = readdirSync(join(cwd, 'ours'), { recursive: true }).filter((one) => /\./.test(one));
  expect(names).toHaveLength(6);
  for (const name of names) expect(read(`hosted/${name}`, 'hex')).toBe(read(`ours/${name}`, 'hex'));
  expect(read('ours/feed.xml').match(/PT\w+/g)).toEqual(['PT1H2M5S', 'PT0H45M0S']);
  expect(read('ours/NL-201/ADI.XML')).toContain('"S02E01"');
});

test('files go into the folder of their title, and a combined one beside those', async () => {
  const files = [{ ...TWO_FILES[0], name: 'meta/a.xml' }, TWO_FILES[1], FEED];
  const box = deliveryBox(TITLES, { folder: `all/${ID}/`, files });
  expect(await box.deliver()).toMatchObject({ code: 0, written: 2, stderr: '', stale: [] });
  expect(box.delivered()).toEqual({
    'all/a/meta/a.xml': '<a>t0</a>',
    'all/a/a.json': '"Name 0"',
    'all/b/meta/a.xml': '<a>t1</a>',
    'all/b/b.json': '"Name 1"',
    'feed.xml': feedOf('t0', 't1'),
  });
});

test("a file's own condition picks its titles, and its data is not read for the others", async () => {
  const titles = [{ id: 's', houseId: 'S' }, { ...A, parentId: 's' }, { id: 'x' }];
  const files = [
    { template: 'a.xml.liquid', name: 'meta.xml', where: 'entity.parent == nil' },
    { template: 'b.json.liquid', name: 'meta.xml', where: 'entity.parent' },
  ];
  const box = deliveryBox(titles, { where: 'entity.houseId', folder: ID, strict: true, files });
  expect(await box.deliver()).toMatchObject({ code: 0, written: 2, excluded: 1 });
  expect(box.delivered()).toEqual({ 'S/meta.xml': '<a>s</a>', 'a/meta.xml': '"Name 0"' });
});

test.each([
  [['x.txt', "{{ 'X' }}.txt"], 'Two of its files have the name "a/X.txt"'],
  [['x', 'x/y'], 'already used for a file'],
  [['x', '{{ entity.slug }}'], 'slash that comes from the data'],
])('the names %j fail the whole title', async (names, message) => {
  const files = names.map((name) => ({ template: 't.liquid', name }));
  const box = deliveryBox([{ ...A, slug: '../up' }], { folder: ID, files });
  const { code, stderr } = await box.deliver();
  expect([code, box.delivered()]).toEqual([1, {}]);
  expect(stderr).toMatch(/^pipette.config.json:\d+:\d+: error: Title "t0"/);
  expect(stderr).toContain(message);
});

describe('a title that now fails', () => {
  test.each([undefined, ID])('keeps its package in the folder %s, as stale', async (folder) => {
    const box = deliveryBox(TITLES, { folder, strict: true, files: [...TWO_FILES, FEED] });
    await box.deliver();
    const before = box.delivered();
    box.write('a.xml.liquid', '<new/>');
    box.setTitles([A, { ...B, name: '' }]);
    const [ofA, ofB] = folder ? ['a/a', 'b/b'] : ['a', 'b'];
    expect(await box.deliver()).toMatchObject({
      code: 1,
      written: 1,
      failed: 1,
      stale: [`${ofB}.xml`, `${ofB}.json`, 'feed.xml'],
    });
    expect(box.delivered()).toEqual({ ...before, [`${ofA}.xml`]: '<new/>' });
  });

  test('is stale in a batch too, even if it has lost its name', async () => {
    const box = batchBox(TITLES, { 't.liquid': '{{ entity.name }}' });
    await box.batch(BY_HOUSE_ID);
    box.write('c.json', JSON.stringify({ version: 1, titles: [{ ...A, name: '' }, { id: B.id }] }));
    expect((await box.batch(BY_HOUSE_ID, ['--strict'])).stale).toEqual(['a.txt', 'b.txt']);
    const args = ['batch', 't.liquid', '--catalog', 'c.json', '--all', '--strict', '--out', 'out'];
    const { stderr } = await box.run([...args, '--name', BY_HOUSE_ID], { env: box.cache });
    expect(stderr).toMatch(/"a.txt" and "b.txt"[^]*2 failed.* 2 files are stale/);
  });

  test('is stale with no journal, when its data cannot be fetched', async () => {
    const titles = [{ id: 's' }, { ...A, parentId: 's' }, B];
    const { env } = await serve({ titles }, { brokenTitles: ['s'] });
    const files = [{ template: 't.liquid', name: `${ID}.txt` }];
    const box = deliveryBox(
      [],
      { files },
      { 't.liquid': '{{ entity.parent.name }}', 'out/a.txt': '' },
    );
    const result = await box.deliver(['--connect', '--title', 't0', 't1'], env);
    expect(result).toMatchObject({ code: 1, written: 1, stale: ['a.txt'] });
  });

  test('for a name that another title has, does not make that one stale', async () => {
    const box = deliveryBox(withHouseIds(['a', 'a']), { files: TWO_FILES }, { 'out/a.xml': 'old' });
    expect(await box.deliver()).toMatchObject({ written: 1, failed: 1, stale: [] });
  });

  test('on the disk gets none of its files, and keeps the feed from being written', async () => {
    const box = deliveryBox(TITLES, { files: [...TWO_FILES, FEED] }, { 'out/b.xml': 'old' });
    mkdirSync(join(box.cwd, 'out/b.json'));
    expect(await box.deliver()).toMatchObject({ code: 2, failed: 1, stale: ['b.xml'] });
    expect(box.delivered()).toEqual({ 'a.xml': '<a>t0</a>', 'a.json': '"Name 0"', 'b.xml': 'old' });
  });

  test('does not hold up a feed that it is not part of', async () => {
    const files = [TWO_FILES[1], { ...FEED, where: 'entity.name' }];
    const box = deliveryBox([A, { id: 'x', houseId: 'x' }], { strict: true, files });
    expect((await box.deliver()).failed).toBe(1);
    expect(box.delivered()).toEqual({ 'a.json': '"Name 0"', 'feed.xml': feedOf('t0') });
  });
});

describe('a folder that was delivered to', () => {
  test('keeps its other files, and those that are no longer made are named', async () => {
    const box = deliveryBox(TITLES, { folder: ID, files: TWO_FILES }, { 'out/a/film.mov': 'film' });
    await box.deliver();
    box.write('pipette.config.json', configOf({ folder: ID, files: TWO_FILES.slice(0, 1) }));
    const { code, stderr } = await box.deliver(['--title', 'a']);
    expect([code, box.delivered()['a/film.mov']]).toEqual([0, 'film']);
    expect(stderr).toContain('still holds 1 file ("a/a.json")');
  });

  test('gets a warning when its feed shrinks to the titles of this run', async () => {
    const box = deliveryBox(TITLES, { files: [TWO_FILES[0], FEED] });
    await box.deliver();
    expect((await box.deliver(['--title', 'a'])).stderr).toMatch(/"b.xml".*not in "feed.xml"/);
  });

  test('is resumed, with every title in the feed', async () => {
    const box = deliveryBox(TITLES, { folder: ID, files: [...TWO_FILES, FEED] });
    await box.deliver();
    const whole = box.delivered();
    const timeOf = (name) => statSync(join(box.cwd, 'out', name)).ctimeMs;
    const time = timeOf('a/a.xml');
    for (const name of ['b/b.json', 'feed.xml']) rmSync(join(box.cwd, 'out', name));
    const result = await box.deliver(['--all', '--resume']);
    expect(result).toMatchObject({ code: 0, written: 1, skipped: 1, stderr: '' });
    expect([box.delivered(), timeOf('a/a.xml')]).toEqual([whole, time]);

    box.write('b.json.liquid', '1');
    expect(await box.deliver(['--all', '--resume'])).toMatchObject({ written: 2, skipped: 0 });
  });
});

describe('a combined file with a schema', () => {
  const dtdWith = (items, id) =>
    `<!ELEMENT rss (channel)><!ELEMENT channel (${items})><!ELEMENT item EMPTY><!ATTLIST item id ${id} #REQUIRED>`;

  test('fails the title that does not fit, before its own files are written', async () => {
    const files = [TWO_FILES[0], { ...FEED, dtd: 'f.dtd' }];
    const box = deliveryBox(TITLES, { files }, { 'f.dtd': dtdWith('item+', '(t0)') });
    const { code, failures, stderr } = await box.deliver();
    expect([code, failures]).toMatchObject([1, [{ title: 't1', rule: 'dtd' }]]);
    expect([box.delivered(), stderr]).toEqual([
      { 'a.xml': '<a>t0</a>' },
      expect.stringMatching(/^feed.xml.liquid:1:/),
    ]);
  });

  test.each([
    ['item', 'ID', { code: 1, failed: 2, written: 0, stale: ['feed.xml'] }],
    ['item, item', 'ID', { code: 0, failed: 0, written: 2 }],
  ])('is judged whole where the channel takes (%s)', async (items, id, summary) => {
    const box = deliveryBox(TITLES, {}, { 'f.dtd': dtdWith(items, id), 'out/feed.xml': 'old' });
    box.write('pipette.config.json', '{}');
    const flags = ['--combine-at', 'item', '--dtd', 'f.dtd'];
    expect(await box.batch('feed.xml', flags, { template: 'feed.xml.liquid' })).toMatchObject(
      summary,
    );
  });

  test('may refer from one title to another', async () => {
    const box = batchBox([A, { ...B, parentId: A.id }], {
      't.liquid': `<all><t id="{{ entity.id }}" of="{{ entity.parent.id | default: 't1' }}"/></all>`,
      'f.dtd':
        '<!ELEMENT all (t+)><!ELEMENT t EMPTY><!ATTLIST t id ID #REQUIRED of IDREF #REQUIRED>',
    });
    expect(await box.batch('all.xml', ['--combine', '--dtd', 'f.dtd'])).toMatchObject({
      code: 0,
      written: 2,
    });
  });
});

test('"now" is one moment for all the titles of a feed', async () => {
  const box = batchBox(withHouseIds(Array.from({ length: 300 }, (_, at) => `h${at}`)), {
    't.liquid': `{"made": "{{ 'now' | date: '%s%L' }}", "all": ["{{ entity.id }}"]}`,
  });
  const before = Date.now();
  expect(await box.batch('f.json', ['--combine-at', 'all'])).toMatchObject({
    code: 0,
    written: 300,
  });
  expect(Number(JSON.parse(box.delivered()['f.json']).made)).toBeGreaterThanOrEqual(before);
});

describe('from the live source', () => {
  const MEDIA = ['source', 'deliverable'].map((role) => ({
    id: role,
    titleId: 't0',
    tags: ['F'],
    role,
  }));

  test('three templates take the requests of one, and each gets the media item that render would', async () => {
    const { env } = await serve({ titles: TITLES, files: MEDIA });
    const names = ['t.liquid', 'j.ntp.json', 'b.json.liquid'];
    const files = names.map((template) => ({ template, name: template }));
    const box = deliveryBox(
      [],
      { folder: ID, files },
      {
        't.liquid': '{{ entity.tags.F.id }}',
        'j.ntp.json':
          '{"name": "{# entity.tags.F.id #}", "payload": {"elements": [{"uid": "a", "kind": "source"}], "connections": []}}',
      },
    );
    const live = ['--connect', '--title', 't0'];
    const alone = await box.batch('x', [], { from: live, env, out: 'alone' });
    expect(await box.deliver(live, env)).toMatchObject({
      failures: [],
      written: 1,
      requests: alone.requests,
    });
    for (const name of names)
      expect(box.delivered()[`a/${name}`]).toBe(
        (await box.run(['render', name, ...live], { env })).stdout,
      );
    expect(box.delivered()['a/t.liquid']).toBe('deliverable');
    expect(box.delivered()['a/j.ntp.json']).toContain('source');
  });

  test('a house id names a title, unless an id does or it is not clear', async () => {
    const { env } = await serve({ titles: withHouseIds(['a', 'twin', 'twin', 't0', 'e']) });
    const box = deliveryBox([], { files: [{ template: 't.liquid', name: '{{ entity.id }}' }] });
    const render = (title) =>
      box.run(['render', 't.liquid', '--connect', '--title', title], { env });
    expect([(await render('a')).stdout, (await render('t0')).stdout]).toEqual(['t0', 't0']);
    const snapshot = await box.run(['snapshot', 't.liquid', '--connect', '--title', 'e'], { env });
    expect(JSON.parse(snapshot.stdout).titles).toEqual([{ id: 't4' }]);

    const { failures } = await box.deliver(
      ['--connect', '--title', 'a', 'twin', 'none', 'e', 't4'],
      env,
    );
    expect(failures.map(({ rule }) => rule)).toEqual([
      'ambiguous-title',
      'unknown-title',
      'repeated-title',
    ]);
    expect(box.delivered()).toEqual({ t0: 't0', t4: 't4' });
  });

  test('a server with no query by house id says so, and still serves ids', async () => {
    const { env } = await serve({ titles: TITLES }, { rename: { titles: 'works' } });
    const box = deliveryBox([], { files: TWO_FILES });
    expect(await box.deliver(['--connect', '--title', 'a', 't1'], env)).toMatchObject({
      code: 1,
      written: 1,
      stderr: expect.stringContaining('"Query.titles"'),
    });
  });
});

describe("with no source named, the config's catalog", () => {
  const box = () =>
    batchBox(TITLES, {
      'pipette.config.json': '{ "catalog": "c.json" }',
      'outer.liquid': "{% include 't' %}",
      'mail.liquid': '{{ order.id }}',
    });

  test.each(['t.liquid', 'outer.liquid'])('serves %s', async (template) => {
    const { run, batch } = box();
    expect((await run(['render', template, '--title', 'b'])).stdout).toBe('t1');
    expect((await batch(BY_HOUSE_ID, [], { template, from: ['--all'] })).written).toBe(2);
  });

  test('does not serve another template, and is never replaced', async () => {
    const { run } = box();
    expect((await run(['render', 'mail.liquid'])).stderr).toContain('Give one source of data');
    expect(
      (await run('render t.liquid --title a --escape none -o c.json'.split(' '))).stderr,
    ).toContain('an input');
  });
});
