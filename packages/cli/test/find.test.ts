import { expect, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';

const lines = (...all) => all.join('\n');
const CONNECT = {
  'a.xml.liquid': lines(
    '{% assign season = entity.parent %}{% assign g = season.attributes.global %}',
    '{{ g.Rating }}',
    "{% render 'parts/rated', title: entity %}",
    '{{ entity.attributes.global[entity.slug] }}',
    '{{ entity.attributes[entity.slug].Title }} Rating {{ "Rating" }}',
    '{{ entity.tags[entity.slug].filename | json }} {{ entity.tags.Master.md5 }}',
    "{% for pair in entity.attributes.en_US %}{{ pair[1] }}{% endfor %}{{ g['No. 1'] }}",
    '{{ entity.parent.attributes | json }}',
    '{% comment %}{{ entity.attributes.global.Rating }}{% endcomment %}',
  ),
  'parts/rated.liquid': '\n{{ title.attributes.en_US.Rating }}',
  'job.ntp.json': '{\n"a": "{# master.filename #}"}',
  'up.liquid':
    '{% assign t = entity %}{% for i in (1..99) %}\n{{ t.houseId }}{% assign t = t.parent %}{% endfor %}',
  'pipette.config.json': JSON.stringify(
    {
      liquid: { options: { extname: '.liquid' } },
      templates: [{ files: '*.ntp.json', inputs: { master: 'Master' } }],
      deliveries: {
        d: {
          where: "entity.attributes.global.Rating == 'G'",
          files: [{ template: 'job.ntp.json', name: '{{ entity.houseId }}.json' }],
        },
      },
    },
    null,
    1,
  ),
};
const SHOP = {
  'm.liquid': lines(
    '{% for item in order.items %}{{ item.sku }}{% endfor %}',
    "{{ order.items | map: 'sku' | join }}",
    "{{ order.items | where_exp: 'i', 'i.sku > 1' | size }}{{ order.items[0].qty }}",
    '{{ cart.sku }}',
    '{{ order.items | json }}',
    '{{ cart.order.items.first.sku }}',
    '{% include which %}',
  ),
};

async function placesOf(files, name) {
  const { stdout } = await quickSandbox(files).run([
    'paths',
    '.',
    '--find',
    name,
    '--format',
    'json',
  ]);
  const places = (reads) => [
    ...new Set(reads.map(({ location }) => `${location.file[0]}${location.line}`)),
  ];
  const { reads, mayRead } = JSON.parse(stdout);
  return [places(reads).join(' '), places(mayRead).join(' ')];
}

test.each([
  ['Rating', 'a2 p2 p17', 'a4 a7 a8'],
  ['Master', 'a6 j2', 'a6'],
  ['No. 1', 'a7', 'a4 a7 a8'],
  ['entity.parent.attributes.global.Rating', 'a2 a8', ''],
  ["entity.attributes['de_DE']['Title']", '', 'a5'],
  ['tags.Master.filename', 'j2', 'a6'],
  ['entity.parent.parent.parent.parent.parent.parent.houseId', 'u2', ''],
])('%s in Connect templates is read at %j, and may be at %j', async (name, ...expected) => {
  expect(await placesOf(CONNECT, name)).toEqual(expected);
});

test.each([
  ['sku', 'm1 m2 m3 m4 m6', 'm5 m7'],
  ['order.items[*].sku', 'm1 m2 m3 m5', 'm7'],
  ['order.items.qty', 'm3 m5', 'm7'],
  ['items.sku', 'm1 m2 m3 m6', 'm5 m7'],
])('%s in plain Liquid is read at %j, and may be at %j', async (name, ...expected) => {
  expect(await placesOf(SHOP, name)).toEqual(expected);
});

test('prints file:line, with the doubtful places apart', async () => {
  const files = { 'a.liquid': '{{ a[k] }}\n{{ a.b }}{{ a.b }} {{ c.b }}' };
  expect(await quickSandbox(files).run(['paths', 'a.liquid', '--find', 'b'])).toEqual({
    code: 0,
    stdout: 'a.liquid:2: a.b, c.b\n\nMay read it:\na.liquid:1: a.* (a computed key)\n',
    stderr: '',
  });
});

test('a broken template is reported, and what can be read of it is searched', async () => {
  const files = { 'a.liquid': '{{ a.b }}\n{% if %}', 'b.liquid': '{{ c.b }}' };
  const { code, stdout, stderr } = await quickSandbox(files).run(['paths', '.', '--find', 'b']);
  expect([code, stdout]).toEqual([1, 'a.liquid:1: a.b\nb.liquid:1: c.b\n']);
  expect(stderr).toMatch(/a.liquid:2:.*error/);
});

test('says when nothing names it, and several templates need --find', async () => {
  const box = quickSandbox(CONNECT);
  expect((await box.run(['paths', '.', '--find', 'Ratng'])).stderr).toMatch(
    /Did you mean "Rating"/,
  );
  expect(await box.run(['paths', 'up.liquid', 'a.xml.liquid'])).toMatchObject({ code: 2 });
});
