import { compileSync } from '@liquid-pipette/core';
import { startStandIn } from '@liquid-pipette/fixtures/stand-in';
import { expect, onTestFinished, test } from 'vitest';
import { chooseJoiner } from '../src/batch/combine/chooseJoiner.js';
import { WarningGroups } from '../src/batch/report/WarningGroups.js';
import { batchBox, BY_HOUSE_ID, withHouseIds } from './batchSupport.js';

const TITLES = withHouseIds(['a', 'b', 'c', 'd', 'e']);

function combine(file, template, values) {
  const compiled = compileSync(template, { file, trace: true });
  const joiner = new (chooseJoiner(undefined, file, ''))(compiled.analysis);
  for (const v of values) joiner.add(compiled.renderSync({ data: { v } }));
  return joiner.join();
}

test.each([
  ['A,B\n{{ v }},1\n', ['x', 'y,\nz'], 'A,B\nx,1\n"y,\nz",1\n'],
  ['A,B\r\n{{ v }},1', ['x', 'y'], 'A,B\r\nx,1\r\ny,1\r\n'],
  ['A,B\n{{ v }},1\n', ['same', 'same'], 'A,B\nsame,1\nsame,1\n'],
  ['A,B\n{{ v }},1\n', [undefined, undefined], 'A,B\n,1\n,1\n'],
  ['A,B\n{{ v }},1\n{{ v }},2\n', ['', ''], 'A,B\n,1\n,2\n,1\n,2\n'],
  ['{% capture row %}{{ v }},1{% endcapture %}A,B\n{{ row }}', ['', ''], 'A,B\n,1\n,1\n'],
  [
    '{% capture c %}{{ v }}{% endcapture %}A,B\n{% if v %}{{ c }},1{% endif %}',
    [null, 'x'],
    'A,B\nx,1\n',
  ],
  ['A,B\n1,{{ v }}', ['', ''], 'A,B\n1,\n1,\n'],
  ["A,B\n{{ '#' | append: v }},1\n", ['x', 'x'], 'A,B\n#x,1\n#x,1\n'],
  [
    '\ufeffsep=;\nAvails\n"A\na";B\n{{ v }};1\n',
    ['x', 'y'],
    '\ufeffsep=;\nAvails\n"A\na";B\nx;1\ny;1\n',
  ],
  [
    '{% assign w = v %}\nA,B\n{% for x in w %}\n{{ x }},1\n{% endfor %}\n',
    [[], [1, 2], [3]],
    'A,B\n1,1\n2,1\n3,1\n',
  ],
  ['A,B{% for x in v %}\n{{ x }},1{% endfor %}', [[1, 2], [], [3]], 'A,B\n1,1\n2,1\n3,1\n'],
  [
    "{% assign all = 'A B' | split: ' ' %}{% for c in all %}{{ c }},{% endfor %}C\n{{ v }},1,2",
    ['x', 'y'],
    'A,B,C\nx,1,2\ny,1,2\n',
  ],
  ['{% capture row %}{{ v }},1{% endcapture %}A,B\n{{ row }}\n', ['x', 'x'], 'A,B\nx,1\nx,1\n'],
  ['{% if v %}A,B\n{{ v }},1\n{% endif %}', [false, 'x', 'y'], 'A,B\nx,1\ny,1\n'],
])('the sheets of %j have one header', (template, values, output) => {
  expect(combine('t.csv', template, values)).toEqual({ output, warnings: [] });
});

test('a sheet with no header keeps every row, and says so', () => {
  expect(combine('t.csv', '{{ v }},1', ['x', 'x'])).toMatchObject({
    output: 'x,1\nx,1\n',
    warnings: [{ rule: 'combine' }],
  });
});

test.each([
  [
    't.xml',
    '<?xml version="1.0"?>\n<!-- 😀 <b> -->\n<a x=">">\n <b>{{ v }}</b>\n</a>\n',
    ['😀', '&'],
    '<?xml version="1.0"?>\n<!-- 😀 <b> -->\n<a x=">">\n <b>😀</b>\n <b>&amp;</b>\n</a>\n',
  ],
  ['t.xml', '{% if v %}<a><b/></a>{% else %}<a/>{% endif %}', [false, true], '<a><b/></a>'],
  [
    't.json',
    '{"n": {{ v }}}\n',
    ['12345678901234567890', 2],
    '[\n{"n": 12345678901234567890},\n{"n": 2}\n]\n',
  ],
  ['t.json', '{{ v | json }}', [[1, 2], [], [3]], '[\n1,2,\n3\n]\n'],
])('%s %j is combined', (file, template, values, output) => {
  expect(combine(file, template, values).output).toBe(output);
});

test.each([
  ['t.csv', 'A{% if v > 1 %},B{% endif %}\n{{ v }}{% if v > 1 %},{% endif %}', 'header is not'],
  ['t.csv', 'A,B\n"{{ v }},1', 'never closed'],
  ['t.xml', '<a id="{{ v }}"/>', 'root element'],
  ['t.txt', '{{ v }}', 'CSV, TSV, XML or JSON'],
])('%s %j cannot be combined', (file, template, message) => {
  expect(() => combine(file, template, [1, 2])).toThrow(message);
});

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

test('many warnings of one rule do not hide another rule', () => {
  const groups = new WarningGroups();
  for (let start = 0; start < 100; start++)
    groups.add(`t${start}`, { rule: 'a', message: 'm', location: { start } });
  groups.add('last', { rule: 'b', message: 'm' });
  expect(groups.all().map(({ items }) => items)).toEqual([...Array(10).fill(1), 90, 1]);
});
