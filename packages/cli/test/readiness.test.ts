import { startStandIn } from '@liquid-pipette/fixtures/stand-in';
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { batchBox, BY_HOUSE_ID, withHouseIds } from './batchSupport.js';
import { deliveryBox, FEED, TWO_FILES } from './deliverSupport.js';

const episode = (id, parentId, en_US) => ({ id, parentId, houseId: id, attributes: { en_US } });
const CATALOG = {
  version: 1,
  attributes: {
    Rating: { type: 'String', required: true },
    Title: { type: 'String', required: true },
  },
  titles: [
    { id: 'S-1', attributes: { global: { Rating: 'G', Number: 1 } } },
    { id: 'S-2', name: 'Second season', attributes: { global: { Number: 2 } } },
    episode('H-1', 'S-1', { Title: 'One' }),
    episode('H-2', 'S-2', { Title: 'Two' }),
    episode('H-3', 'S-2', {}),
  ],
  files: [
    { id: 'm1', titleId: 'H-1', tags: ['Master'], filename: 'one.mov' },
    { id: 'm2', titleId: 'H-2', tags: ['Master'], filename: 'two.mov', md5: 'ab' },
  ],
};
const TEMPLATE = `{% assign season = entity.parent.attributes.global %}
<a r="{{ season.Rating }}">{{ entity.attributes.en_US.Title }}
{{ entity.tags.Master.md5 }}{{ season.Rating | downcase }}</a>`;
const EPISODES = ['--catalog', 'c.json', '--all', '--where', 'entity.parent'];

function boxOf(files = {}, catalog = CATALOG) {
  const box = batchBox([], {
    't.xml.liquid': TEMPLATE,
    'c.json': JSON.stringify(catalog),
    ...files,
  });
  const run = (flags, options) =>
    box.batch('{{ entity.houseId }}.xml', flags, {
      template: 't.xml.liquid',
      from: EPISODES,
      ...options,
    });
  return {
    ...box,
    run,
    /** Each title's problems, in a few words. */
    async problems(flags = [], options = {}) {
      await run(['--dry-run', '--report', 'r.json', ...flags], options);
      return problemsIn(box);
    },
  };
}

function problemsIn(box) {
  const brief = ({ severity, rule, on, locale, attribute, tag, property }) =>
    [severity, rule, on, locale, attribute, tag, property].filter(Boolean).join(' ');
  const { titles } = JSON.parse(box.read('r.json'));
  return Object.fromEntries(
    titles.map(({ id, ready, problems }) => [`${id}${ready ? '' : ' ✗'}`, problems.map(brief)]),
  );
}

const PROBLEMS = {
  'H-1': ['warning blank-output m1 md5'],
  'H-2 ✗': ['error required-attribute S-2 global Rating'],
  'H-3 ✗': [
    'error required-attribute S-2 global Rating',
    'error required-attribute H-3 en_US Title',
    'warning blank-output H-3 Master',
  ],
};

describe('a report', () => {
  test('has every problem of every title, each once, on the record that lacks the value', async () => {
    const box = boxOf();
    expect(await box.problems()).toEqual(PROBLEMS);
    const { summary, gaps } = JSON.parse(box.read('r.json'));
    expect(summary).toEqual({ titles: 3, ready: 1, withWarnings: 1, excluded: 2 });
    expect(gaps[0]).toMatchObject({ on: 'S-2', attribute: 'Rating', blocks: 2, line: 2 });
    expect(gaps).toHaveLength(4);
  });

  test('is the same from the API, with the names of the records', async () => {
    const server = await startStandIn({ catalog: CATALOG });
    onTestFinished(() => server.close());
    const box = boxOf({ 'ids.txt': 'H-1\nH-2\nH-3' });
    const options = { from: ['--connect', '--titles', 'ids.txt'], env: server.env };
    expect(await box.problems([], options)).toEqual(PROBLEMS);
    await box.run(['--dry-run', '--report', 'r.csv'], options);
    expect(box.read('r.csv')).toMatch(/2,0,S-2,title,,Second season,Rating,global,[^]*one.mov/);
  });

  test('leaves what a real run writes as it is', async () => {
    const box = boxOf();
    const plain = await box.run([]);
    const reported = await box.run(['--report', 'r.json'], { out: 'again' });
    expect(problemsIn(box)).toEqual(PROBLEMS);
    expect(box.delivered('again')).toEqual(box.delivered());
    expect(reported).toMatchObject({ code: 1, ready: 1, failures: plain.failures });
  });

  test('traces a blank through variables and filters, and with --strict it blocks', async () => {
    const template = `{% assign n = entity.parent.attributes.global.Year | round %}{% assign s = entity.slug | upcase %}
      <a>{{ n }}{{ s }}{{ entity.name | default: 'none' }}{{ entity.parent.parent.name }}</a>`;
    expect((await boxOf({ 't.xml.liquid': template }).problems(['--strict']))['H-1 ✗']).toEqual([
      'error empty-attribute S-1 global Year',
      'error blank-output H-1 slug',
      'error blank-output S-1 parent',
    ]);
  });

  test('does not ask anyone to fill in a slip of the template', async () => {
    const box = boxOf({ 't.xml.liquid': '<a>{{ entity.nmae }}</a>' });
    await box.problems();
    const { gaps } = JSON.parse(box.read('r.json'));
    expect(gaps).toMatchObject([
      { warns: 3, message: expect.stringMatching(/Did you mean "name"/) },
    ]);
  });

  test('validates a title that lacks a value too, and knows which faults are due to that', async () => {
    const box = boxOf({
      't.xml.liquid':
        '<a y="{{ entity.parent.attributes.global.Year }}" z="{{ entity.attributes.en_US.Title }}"/>',
      'a.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"><complexType>
        <attribute name="y" type="int"/></complexType></element></schema>`,
    });
    expect((await box.problems(['--xsd', 'a.xsd']))['H-3 ✗']).toEqual([
      'warning empty-attribute S-2 global Year',
      'error required-attribute H-3 en_US Title',
      'error xsd S-2 global Year',
      'error xsd H-3',
    ]);
    const { gaps } = JSON.parse(box.read('r.json'));
    expect(gaps.filter(({ on }) => on === 'S-2')).toMatchObject([{ blocks: 2, warns: 0 }]);
  });

  test("has the problems of all of a title's files and names, and of a combined file", async () => {
    const titles = [{ id: 'a', name: 'A' }, ...withHouseIds(['x', 'x'])];
    const box = deliveryBox(
      titles,
      { strict: true, files: [...TWO_FILES, FEED] },
      { 'a.xml.liquid': '<a>{{ entity.slug }}</a>' },
    );
    await box.deliver(['--title', 'a', 't0', 't1', 'nope', '--dry-run', '--report', 'r.json']);
    expect(problemsIn(box)).toEqual({
      'a ✗': ['error blank-output a houseId', 'error blank-output a slug'],
      't0 ✗': ['error blank-output t0 slug'],
      't1 ✗': ['error file-name t1', 'error file-name t1', 'error blank-output t1 slug'],
      'nope ✗': ['error unknown-title nope'],
    });
    expect(box.read('r.json')).toContain('"file":"pipette.config.json"');
  });

  test('is a worklist in a workbook and in CSV, where text stays text', async () => {
    const hostile = '=HYPERLINK("x")\n<b>,';
    const titles = CATALOG.titles.with(1, { id: 'S-2', houseId: '+1', name: hostile });
    const box = boxOf({}, { ...CATALOG, titles });
    await box.run(['--dry-run', '--report', 'r.XLSX']);
    const [work, status] = await readWorkbook(join(box.cwd, 'r.XLSX'));
    expect(work.data[1].slice(0, 8)).toEqual([
      2,
      0,
      'S-2',
      'title',
      '+1',
      hostile,
      'Rating',
      'global',
    ]);
    expect(work.data[1].at(-1)).toBe('H-2, H-3');
    expect(status.data[2]).toEqual(['H-2', 'H-2', null, 'no', 'Rating (global) on S-2', null]);
    await box.run(['--dry-run', '--report', 'r.csv']);
    expect(box.read('r.csv')).toContain(`S-2,title,'+1,"'=HYPERLINK(""x"")\n<b>,",Rating`);
  });

  test.each([
    ['c.json', /is an input/],
    ['link.json', /same file as c.json/],
    ['part.json', /is an input/],
    ['r.txt', /End "r.txt" in .html/],
    ['folder.html', /it is a folder/],
  ])('is refused as %s, before anything is written', async (name, says) => {
    const box = boxOf({ 't.xml.liquid': "<a>{% render 'part.json' %}</a>", 'part.json': '1' });
    symlinkSync('c.json', join(box.cwd, 'link.json'));
    mkdirSync(join(box.cwd, 'folder.html'));
    const { code, stderr } = await box.run(['--report', name]);
    expect([code, existsSync(join(box.cwd, 'out'))]).toEqual([2, false]);
    expect(stderr).toMatch(says);
    expect([JSON.parse(box.read('c.json')), box.read('part.json')]).toEqual([CATALOG, '1']);
  });

  test('does not take the place of a delivered file in silence', async () => {
    const { code, stderr } = await batchBox(withHouseIds(['a'])).batch(
      '{{ entity.houseId }}.json',
      ['--report', 'out/a.json'],
    );
    expect([code, stderr]).toEqual([2, expect.stringMatching(/has the name of the report/)]);
  });

  test('stays as it was when the source never answers', async () => {
    const server = await startStandIn({ catalog: CATALOG });
    onTestFinished(() => server.close());
    const box = boxOf({ 'r.json': 'earlier' });
    const env = { ...server.env, CONNECT_SECRET: 'wrong' };
    const { code } = await box.run(['--report', 'r.json'], {
      from: ['--connect', '--title', 'H-1'],
      env,
    });
    expect([code, box.read('r.json')]).toEqual([2, 'earlier']);
  });
});

describe('a dry run', () => {
  test('writes nothing, needs no folder, and shows the five worst gaps', async () => {
    const names = [...'ABCDEFG'];
    const titles = names.map((id, at) => ({
      id: `t\x1b${id}`,
      attributes: { global: Object.fromEntries(names.slice(at + 1).map((name) => [name, 'x'])) },
    }));
    const required = Object.fromEntries(
      names.map((name) => [name, { type: 'String', required: true }]),
    );
    const template = names.toReversed().map((name) => `{{ entity.attributes.global.${name} }}`);
    const box = batchBox(titles, { 't.liquid': template.join('') }, required);
    const before = readdirSync(box.cwd);
    const args = [
      'batch',
      't.liquid',
      '--catalog',
      'c.json',
      '--all',
      '--name',
      'x{{ entity.id | slice: -1 }}',
    ];
    const { code, stdout, stderr } = await box.run([...args, '--dry-run'], { env: box.cache });
    expect([code, stdout, readdirSync(box.cwd)]).toEqual([1, '', before]);
    expect(stderr).toMatch(
      /^0 of 7 titles are ready \(0%\)\.\n {2}A \(global\) blocks 7 titles\. It is missing on "t\\u001bA"/,
    );
    expect(stderr.match(/\w(?= \(global\))/g)).toEqual([...'ABCDE']);
    expect((await box.run(args)).code).toBe(2);
  });

  test.each([
    ['all is well', 0, BY_HOUSE_ID, () => undefined],
    ['two titles have one name', 1, 'same.txt', () => undefined],
    ['a file would replace the catalog', 2, 'c.json', () => undefined, '.'],
    [
      'a folder has the name of a file',
      2,
      BY_HOUSE_ID,
      (cwd) => mkdirSync(join(cwd, 'out/a.txt'), { recursive: true }),
    ],
    ['--out is a file', 2, BY_HOUSE_ID, () => undefined, 't.liquid'],
    ['--out is inside a file', 2, BY_HOUSE_ID, () => undefined, 't.liquid/out'],
  ])('ends as the real run does when %s', async (_when, code, name, prepare, out = 'out') => {
    const box = batchBox(withHouseIds(['a', 'b']));
    prepare(box.cwd);
    const before = readdirSync(box.cwd, { recursive: true });
    const dry = await box.batch(name, ['--dry-run'], { out });
    expect(readdirSync(box.cwd, { recursive: true })).toEqual(before);
    const real = await box.batch(name, [], { out });
    expect([dry.code, real.code]).toEqual([code, code]);
    expect([dry.written, dry.failures]).toEqual([real.written, real.failures]);
  });

  test('does not make a later run think that its files are there', async () => {
    const box = batchBox(withHouseIds(['a']));
    await box.batch(BY_HOUSE_ID);
    box.write('t.liquid', 'T{{ entity.id | slice: 1 }}');
    expect(await box.batch(BY_HOUSE_ID, ['--dry-run', '--resume'])).toMatchObject({
      dryRun: true,
      written: 1,
    });
    expect(await box.batch(BY_HOUSE_ID, ['--resume'])).toMatchObject({ written: 1 });
    expect(box.delivered()).toEqual({ 'a.txt': 'T0' });
  });
});
