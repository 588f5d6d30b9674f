import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { batchBox, withHouseIds } from './batchSupport.js';
import { configOf, deliveryBox, TWO_FILES } from './deliverSupport.js';

const NAME = '{{ entity.houseId }}.xml';
const BEFORE = '<a id="{{ entity.id }}" v="1">\n  <n>{{ entity.name }}</n>\n</a>\n';

async function delivered(houseIds, template = BEFORE, name = NAME, flags = []) {
  const box = batchBox(withHouseIds(houseIds), { 't.liquid': template });
  await box.batch(name, flags);
  const args = [
    'batch',
    't.liquid',
    '--catalog',
    'c.json',
    '--name',
    name,
    '--out',
    'out',
    '--diff',
  ];
  return {
    ...box,
    diff: (more = ['--all']) => box.run([...args, ...flags, ...more], { env: box.cache }),
    setTitles: (titles) => box.write('c.json', JSON.stringify({ version: 1, titles })),
  };
}

test('with no difference, it prints nothing and succeeds', async () => {
  const box = await delivered(['a', 'b']);
  box.write('out/.gitattributes', '* -text');
  expect(await box.diff(['--all', '--report', 'out/r.html'])).toMatchObject({
    code: 0,
    stdout: '',
  });
  expect(await box.diff(['--all', '--report', 'out/r.html'])).toMatchObject({
    code: 0,
    stdout: '',
  });
});

test('it names changed, new and unmade files, writes nothing, and is a patch', async () => {
  const box = await delivered(['a b', 'gone', 'same']);
  const before = box.delivered();
  const [first, , same] = withHouseIds(['a b', 'gone', 'same']);
  box.setTitles([{ ...first, name: 'Other' }, same, { id: 'n', houseId: 'new', name: 'N' }]);
  const { code, stdout, stderr } = await box.diff();
  expect([code, box.delivered()]).toEqual([1, before]);
  expect(stdout).toContain(
    '@@ -1,3 +1,3 @@\n <a id="t0" v="1">\n-  <n>Name 0</n>\n+  <n>Other</n>\n',
  );
  expect(stdout).toContain('--- /dev/null\n+++ out/new.xml\n');
  expect(stdout).toMatch(/\nOnly in out: gone.xml\n$/);
  expect(stderr).toMatch(
    /1 file would be new: "new.xml".\n1 file would no longer be made: "gone.xml"/,
  );

  execFileSync('git', ['apply', '-p0'], { cwd: box.cwd, input: stdout });
  expect((await box.diff()).stdout).toBe('Only in out: gone.xml\n');
});

test('the summary says a common change once, and the odd one apart', async () => {
  const houseIds = Array.from({ length: 50 }, (_, at) => `h${at}`);
  const box = await delivered(houseIds);
  box.write(
    't.liquid',
    BEFORE.replace('v="1"', 'v="2"').replace('</a>', '  <h>{{ entity.houseId }}</h>\n</a>'),
  );
  box.write('out/h7.xml', `${box.read('out/h7.xml')}edited\n`);
  const { stderr } = await box.diff();
  expect(stderr.split('\n').slice(0, 6)).toEqual([
    '50 files would change: "h0.xml", "h1.xml", "h2.xml" and 47 more.',
    '  The same change in 50 files, each with its own values, such as:',
    '    - <a id="t0" v="1">',
    '    + <a id="t0" v="2">',
    '    +   <h>h0</h>',
    '  Other changes are in "h7.xml".',
  ]);
});

test.each(['all.csv', 'all.xlsx'])('so it does for the rows of %s', async (name) => {
  const box = await delivered(['a', 'b', 'c'], 'ID\n{{ entity.id }}\n', name, ['--combine']);
  expect((await box.diff()).code).toBe(0);
  box.write('t.liquid', 'ID,Name\n{{ entity.id }},{{ entity.name }}\n');
  const { stdout, stderr } = await box.diff();
  expect(stdout).toMatch(/\n\+t2[,\t]Name 2\n/);
  expect(stderr).toContain(`The same change in 4 places of "${name}"`);
});

test('a difference in bytes alone is one, and text cannot drive the terminal', async () => {
  const box = await delivered(['a', 'b', 'c']);
  box.write('out/a.xml', `\ufeff${box.read('out/a.xml')}`);
  box.write('out/b.xml', '\x1b[2J\r\n');
  box.write('secret', 'hunter2');
  rmSync(join(box.cwd, 'out/c.xml'));
  symlinkSync('../secret', join(box.cwd, 'out/c.xml'));
  const { stdout } = await box.diff();
  expect(stdout).toContain('-\ufeff<a id="t0"');
  expect(stdout).toContain('-\\u001b[2J\r\n');
  expect(stdout).not.toContain('hunter2');
});

test('a folder that is not there has no files, and is not made', async () => {
  const box = await delivered(['a']);
  rmSync(join(box.cwd, 'out'), { recursive: true });
  const { code, stdout } = await box.diff(['--all', '--format', 'json']);
  expect([code, existsSync(join(box.cwd, 'out'))]).toEqual([1, false]);
  expect(JSON.parse(stdout)).toMatchObject({
    added: ['a.xml'],
    changed: [],
    removed: [],
    diff: expect.stringContaining('+++ out/a.xml'),
  });
});

test("with --title, only that title's files count", async () => {
  const box = deliveryBox(withHouseIds(['a', 'b']), { files: TWO_FILES });
  await box.deliver();
  expect(await box.deliver(['--title', 'a', '--diff'])).toMatchObject({ code: 0, removed: [] });
  box.write('pipette.config.json', configOf({ files: TWO_FILES.slice(1) }));
  expect(await box.deliver(['--title', 'a', '--diff'])).toMatchObject({
    code: 1,
    removed: ['a.xml'],
  });
});

test('--now stops the clock in contents and names', async () => {
  const box = batchBox(withHouseIds(['a']), { 't.liquid': "{{ 'now' | date: '%F %T' }}" });
  await box.batch("{{ 'today' | date: '%Y' }}.txt", ['--now', '2001-02-03T05:05:06+01:00']);
  expect(box.delivered()).toEqual({ '2001.txt': '2001-02-03 04:05:06' });
  for (const wrong of ['2001-02-30', '2001-02-03T04:05', '2001-13-01', 'soon'])
    expect((await box.batch('x', ['--now', wrong])).stderr).toMatch(/Give a date/);
});

test('--diff does not go with --resume, which would hide changed data', async () => {
  expect((await (await delivered(['a'])).diff(['--all', '--resume'])).code).toBe(2);
});
