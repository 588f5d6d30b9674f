import fc from 'fast-check';
import { readFixture } from '@liquid-pipette/fixtures';
import { describe, expect, test } from 'vitest';
import { complete, definition, hover } from '../src/editor.js';
import { catalog, openAt, SHOP } from './editorSupport.js';

async function offered(marked, settings = SHOP, files, input) {
  const { template, offset } = await openAt(marked, settings, files);
  return complete(template, offset, input);
}
const labels = async (...args) => (await offered(...args)).map(({ label }) => label);
async function accept(marked, label, settings = SHOP, files) {
  const { edit } = (await offered(marked, settings, files)).find((one) => one.label === label);
  const text = marked.replace('¦', '');
  return text.slice(0, edit.start) + edit.text + text.slice(edit.end);
}

const ORDER = ['status', 'labels', 'lines', "it's"];
const LINE = ['sku', 'quantity', 'state', 'product'];
const PRODUCT = ['name', 'list price'];
const CONNECT = { kind: 'metadata', catalog };

describe('properties', () => {
  test.each([
    ['{{ order.¦ }}', ORDER],
    ['{{ order.li¦', ORDER],
    ['<a>{{ order.¦</a>\n<b>{{ order.status }}</b>', ORDER],
    ['{% if order.¦', ORDER],
    ['{% if a and order.¦ %}{% endif %}', ORDER],
    ['{% assign o = order %}{{ o.¦ }}', ORDER],
    ['{{ order.lines.¦ }}', ['first', 'last', 'size']],
    ['{{ order.lines[0].¦ }}', LINE],
    ["{{ order['lines'].first.product.¦ }}", PRODUCT],
    ['{{ x[order.¦] }}', ORDER],
    ['{% for i in (1..order.¦) %}{% endfor %}', ORDER],
    ['{% for l in order.lines %}{{ l.¦ }}{% endfor %}', LINE],
    ['{% for l in order.lines %}{% if l.product.¦', PRODUCT],
    ['{% for l in order.lines %}{% if a %}{% elsif l.¦ %}{% endif %}{% endfor %}', LINE],
    ['{% for l in order.lines %}{% case a %}{% when l.¦ %}{% endcase %}{% endfor %}', LINE],
    ['{% for l in order.lines %}{{ prior.¦ }}{% assign prior = l %}{% endfor %}', LINE],
    ["{% assign p = order.lines | where: 'sku' | map: 'product' | first %}{{ p.¦ }}", PRODUCT],
    ["{% assign gs = order.lines | group_by: 'sku' %}{% for g in gs %}{{ g.¦", ['name', 'items']],
    ["{% assign g = order.lines | group_by: 'sku' | first %}{{ g.items[0].¦ }}", LINE],
    ['{% liquid\n  for l in order.lines\n    echo l.¦\n  endfor\n%}', LINE],
    ['{% liquid\r\n  assign o = order\r\n  if o.¦', ORDER],
    ['{% if false %}{% assign o = order %}{{ o.¦ }}{% endif %}', ORDER],
    ['{{ broken | }}{% nonsense %}{% assign o = order %}{{ o.¦ }}', ORDER],
    ['{{ 1 | plus: order.¦ }}', ORDER],
    ['{{ order.nothing.¦ }}', []],
    ["{{ order.lines | map: '¦' }}", LINE],
    ["{{ order.lines | sort: 'product.¦", PRODUCT],
    ["{{ order.lines | where: '¦' }}", LINE],
    ["{{ order.lines | map: 'product' | where: 'n¦', 1 }}", PRODUCT],
    ["{{ order.lines | where_exp: 'l', 'l.product.¦' }}", PRODUCT],
  ])('%j', async (marked, expected) => expect(await labels(marked)).toEqual(expected));

  test('what a partial assigns, and a block of a layout', async () => {
    const files = {
      'p.liquid': '{% assign l = order.lines.first %}',
      'base.liquid': '{% block a %}{% endblock %}',
    };
    expect(await labels("{% include 'p' %}{{ l.¦ }}", SHOP, files)).toEqual(LINE);
    const page =
      "{% layout 'base' %}{% block a %}{% for l in order.lines %}{{ l.¦ }}{% endfor %}{% endblock %}";
    expect(await labels(page, SHOP, files)).toEqual(LINE);
  });

  test('with no shape, the data says, or else the rest of the template', async () => {
    expect(await labels('{{ a.¦ }}', {}, {}, { data: { a: { b: 1 } } })).toEqual(['b']);
    const marked =
      '{% for x in xs %}{{ x.name }}{% endfor %}{% if xs.first %}{% for y in xs %}{% if y.na¦ %}';
    expect(await labels(marked, {})).toEqual(['name']);
  });

  test('a property has its type and its description', async () => {
    const [sku] = await offered('{{ order.lines[0].¦ }}');
    expect(sku).toMatchObject({ kind: 'property', detail: 'text', about: 'The stock code.' });
  });

  test("the catalog's locales, attributes and tags", async () => {
    expect(await labels('{{ entity.attributes.¦ }}', CONNECT)).toEqual(
      expect.arrayContaining(['global', 'en_US']),
    );
    const localised = await labels("{{ entity.parent.attributes['en_US']['¦'] }}", CONNECT);
    expect(localised).toContain('Synopsis');
    expect(localised).not.toContain('Episode');
    expect(await labels('{{ entity.tags[¦] }}', CONNECT)).toContain('Feature');
    expect(await labels('{{ entity.attributes.¦ }}', { kind: 'metadata' })).toEqual(['global']);
  });

  test("NTP's delimiters and inputs", async () => {
    const ntp = { kind: 'ntp', inputs: { file1: 'Feature' } };
    expect(await labels('{ "a": "{# file1.locator.¦ #}" }', ntp)).toContain('basename');
    expect(await labels('{# ¦ #}', ntp)).toContain('file1');
    expect(await labels('{{ entity.¦ }}', ntp)).toEqual([]);
  });

  test("QuickFlo's names, also in a step's JSON", async () => {
    const quickflo = { kind: 'quickflo' };
    expect(await labels('{{ $¦ }}', quickflo)).toEqual(expect.arrayContaining(['$env', '$util']));
    const step = '{ "a": "{{ $vars.user | default: \\"x\\" }}", "b": "{{ $vars.¦ }}" }';
    expect(await labels(step, quickflo, { name: 'step.json' })).toEqual(['user']);
  });

  test.each([
    ['{% for x in (1..2) %}{{ forloop.¦ }}{% endfor %}', {}],
    ['{% tablerow x in (1..2) %}{{ tablerowloop.¦ }}{% endtablerow %}', {}],
    ['{{ $util.¦ }}', { kind: 'quickflo' }],
  ])('each member offered in %s is there in a render', async (marked, settings) => {
    const names = (await labels(marked, settings)).filter((name) => name !== 'null');
    expect(names.length).toBeGreaterThan(6);
    for (const name of names) {
      const { template, offset } = await openAt(marked.replace('¦', `¦${name}`), settings);
      expect((await hover(template, offset + 1, { data: {} })).values[0], name).toMatch(
        /^(?!nothing)/,
      );
    }
  });
});

describe('what is written', () => {
  test.each([
    ['{{ order.st¦ }}', 'status', '{{ order.status }}'],
    ['{{ order.s¦kew-}}', 'status', '{{ order.status-}}'],
    ['{{ order.¦ }}', "it's", "{{ order['it\\'s'] }}"],
    [
      '{{ order.lines[0].product.li¦ }}',
      'list price',
      "{{ order.lines[0].product['list price'] }}",
    ],
    ['{{ order[¦] }}', 'lines', "{{ order['lines'] }}"],
    ['{{ order[¦ }}', 'lines', "{{ order['lines'] }}"],
    ['{{ order["l¦"].size }}', 'lines', '{{ order["lines"].size }}'],
    ["{{ order['l¦abels'] }}", 'lines', "{{ order['lines'] }}"],
    ["{{ order['l¦ | default: 'x' }}", 'lines', "{{ order['lines'] | default: 'x' }}"],
    [
      "{{ order['l¦ }} {{ order['status'] }}",
      'lines',
      "{{ order['lines'] }} {{ order['status'] }}",
    ],
    [
      "{{ order.lines | map: 'product.¦' }}",
      'list price',
      "{{ order.lines | map: 'product.list price' }}",
    ],
    ["{{ order.lines | map: 's¦ku' }}", 'state', "{{ order.lines | map: 'state' }}"],
    [
      "{{ order.lines | where: 'product.¦' }}",
      'list price',
      `{{ order.lines | where: 'product["list price"]' }}`,
    ],
    ['{% if order.status == ¦ %}', 'paid', "{% if order.status == 'paid' %}"],
    ["{% if order.status != 'p¦' %}", 'paid', "{% if order.status != 'paid' %}"],
    ["{% if order.labels contains '¦ %}", 'rush', "{% if order.labels contains 'rush' %}"],
    ['{% case order.status %}{% when "¦" %}', 'new', '{% case order.status %}{% when "new" %}'],
    ["{{ order.lines | where: 'state', ¦ }}", 'sent', "{{ order.lines | where: 'state', 'sent' }}"],
    ['{{ a | up¦ }}', 'upcase', '{{ a | upcase }}'],
    ['{%- if a -%}{%- en¦ -%}', 'endif', '{%- if a -%}{%- endif -%}'],
    ['{% for a ¦', 'in', '{% for a in'],
  ])('%j with %s', async (marked, label, expected) =>
    expect(await accept(marked, label)).toBe(expected),
  );

  test('any name is written so that it reads back', async () => {
    const name = fc.oneof(
      fc.string({ minLength: 1, unit: 'binary' }),
      fc.constantFrom('a%}b', '1a', 'a.b', 'a}}', 'true', '$a', 'a b', '-a', '"\\'),
    );
    const property = fc.asyncProperty(
      name,
      fc.constantFrom('a.¦', "a['¦']", 'a["¦"]'),
      async (key, path) => {
        const data = { a: { [key]: 'found' } };
        const files = { 'data.json': JSON.stringify(data) };
        const text = await accept(`{% echo ${path} %}`, key, { data: 'data.json' }, files);
        const { template } = await openAt(text.replace('¦', '\\u00a6'));
        expect((await template.render({ data })).output).toBe('found');
      },
    );
    await fc.assert(property, { seed: 18, numRuns: 150 });
  });
});

describe('variables, filters and tags', () => {
  test('the nearest loop comes first, and a loop that has ended is gone', async () => {
    const marked =
      '{% assign n = 1 %}{% for a in xs %}{% endfor %}{% for l in order.lines %}{{ ¦ }}{% endfor %}{% assign late = 1 %}';
    expect((await labels(marked)).join(' ')).toBe('l forloop n order true false nil empty blank');
  });

  test('filters that suit the value come first', async () => {
    expect((await labels('{{ order.lines | ¦ }}'))[0]).toBe('array_to_sentence_string');
    expect((await labels('{{ order.lines | size | ¦ }}'))[0]).toBe('abs');
  });

  test.each(['liquid', 'quickflo'])('every filter and tag of %s is described', async (kind) => {
    const all = [
      ...(await offered('{{ a | ¦', { kind })),
      ...(await offered('{% for a in b %}{% ¦', { kind })),
    ];
    expect(all.length).toBeGreaterThan(100);
    expect(all.filter(({ about }) => !about).map(({ label }) => label)).toEqual([]);
  });

  test('what hosted Connect lacks is marked, and comes last', async () => {
    const filters = await offered('{{ entity.name | ¦ }}', CONNECT);
    const warningOf = (list, name) => list.find(({ label }) => label === name).warning;
    expect(warningOf(filters, 'slugify')).toMatch(/Hosted Connect/);
    expect(warningOf(filters, 'upcase')).toBeUndefined();
    expect(filters.findIndex(({ warning }) => warning)).toBe(
      filters.findLastIndex(({ warning }) => !warning) + 1,
    );
    const tags = await offered('{% if a %}{% ¦ %}', CONNECT);
    expect(['capture', 'for', 'else', 'endif'].map((name) => !!warningOf(tags, name))).toEqual([
      true,
      false,
      false,
      false,
    ]);
    expect(warningOf(await offered('{{ a | ¦ }}'), 'slugify')).toBeUndefined();
  });

  test("the open block's own tags come first, and the config's names are known", async () => {
    expect((await labels('{% case a %}{% when 1 %}{% if b %}{% endif %}{% ¦')).slice(0, 3)).toEqual(
      ['endcase', 'when', 'else'],
    );
    expect(await labels('{% ¦ %}')).not.toContain('break');
    const files = {
      'pipette.config.json': '{ "liquid": { "filters": ["money"], "tags": { "form": "block" } } }',
    };
    expect(await labels('{{ a | ¦ }}', {}, files)).toContain('money');
    expect((await labels('{% form %}{% ¦ %}', {}, files))[0]).toBe('endform');
  });

  test.each([
    'plain ¦ text',
    '{{ a }}¦',
    '{% # order.¦ %}',
    '{% comment %}{{ order.¦ }}{% endcomment %}',
    '{% raw %}{{ order.¦ }}{% endraw %}',
    '{% liquid\n comment\n echo order.¦\n endcomment %}',
    "{{ 'order.¦' }}",
    '{{ 1.¦ }}',
    '{% assign ¦ %}',
    '{% endif ¦ %}',
  ])('nothing in %j', async (marked) => expect(await offered(marked)).toEqual([]));
});

test('a template with any part cut out gets answers, whose edits lie around the cursor', async () => {
  const whole = readFixture('examples/episode.adi.xml.liquid');
  const property = fc.asyncProperty(fc.nat(whole.length), fc.nat(40), async (cut, dropped) => {
    const { template, offset, text } = await openAt(
      `${whole.slice(0, cut)}¦${whole.slice(cut + dropped)}`,
      CONNECT,
    );
    for (const { edit, typed } of (await complete(template, offset)).slice(0, 3)) {
      expect([
        edit.start <= typed.start,
        typed.end,
        edit.end >= offset,
        edit.end <= text.length,
      ]).toEqual([true, offset, true, true]);
    }
    await hover(template, offset, { data: { entity: {} } });
    expect(await definition(template, offset)).toBeInstanceOf(Array);
  });
  await fc.assert(property, { seed: 18, numRuns: 200 });
});

test("a title's most read properties come first", async () => {
  const { template, offset } = await openAt('{{ entity.¦ }}');
  const labels = (await complete(template, offset)).map(({ label }) => label);
  expect(labels.slice(0, 5)).toEqual(['name', 'houseId', 'attributes', 'tags', 'parent']);
});

describe('in a template that shows no kind yet', () => {
  const asData = { data: catalog };

  test("Connect's root is offered, and not a catalog's own keys", async () => {
    expect(await labels('{{ en¦', {})).toContain('entity');
    const withCatalog = await labels('{{ ¦ }}', { catalog }, {}, asData);
    expect(withCatalog).toContain('entity');
    expect(withCatalog).not.toContain('titles');
  });

  test.each([
    [{ schema: 'shop.json', catalog: 'titles.yaml' }, true],
    [{ schema: 'shop.json' }, false],
    [{ schema: 'shop.json', catalog: 'titles.yaml', untrusted: true }, false],
  ])('under the config %j, that it is offered is %s', async (config, expected) => {
    const files = { 'pipette.config.json': JSON.stringify(config) };
    expect((await labels('{{ en¦', {}, files)).includes('entity')).toBe(expected);
  });

  test.each([
    ['a schema', '{{ en¦', SHOP, undefined],
    ['a kind', '{{ en¦', { kind: 'liquid' }, undefined],
    ['other data', '{{ en¦', {}, { data: { end: 1 } }],
    ['a loop over the titles', '{% for t in titles %}{{ en¦', {}, asData],
  ])('%s makes it plain Liquid', async (_, marked, settings, input) => {
    expect(await labels(marked, settings, {}, input)).not.toContain('entity');
  });
});

describe('while typing', () => {
  const opens = async (marked) => {
    const { template, offset } = await openAt(marked, SHOP, { 'p.liquid': '{{ a }}' });
    return (await complete(template, offset, undefined, { whileTyping: true })).length > 0;
  };

  test.each([
    '{{ ¦',
    '{%- ¦',
    '{{ order.¦',
    '{{ order |  ¦',
    "{{ order.lines[0].product['list ¦",
    '{{ order.lines | map: \'product["list ¦',
    "{% if order.status == 'a b/¦",
    "{% render '¦",
    "{% render 'p', ¦",
  ])('%s has a list', async (marked) => expect(await opens(marked)).toBe(true));

  test.each(['{% if ¦', '{% if order ¦', '{{ a | plus: ¦', '{% liquid\n  ¦', 'order.¦'])(
    '%j has none',
    async (marked) => expect(await opens(marked)).toBe(false),
  );
});

describe('partials', () => {
  const FILES = {
    'card.liquid':
      "{% assign own = 1 %}{{ title }}{{ own }}{{ forloop.index }}{% include 'deep' %}",
    'deep.liquid': "{{ item.sku }}{% render 'parts/foot' %}",
    'parts/foot.liquid': '{{ year }}',
    'head.xml.liquid': '',
  };
  const configOf = (options) => ({
    'pipette.config.json': JSON.stringify({ liquid: { options } }),
  });

  test('are offered by name, without the template and its data', async () => {
    const names = ['card', 'deep', 'head.xml.liquid', 'parts/foot'];
    expect(await labels("{% render '¦", SHOP, FILES)).toEqual(names);
    expect((await labels('{% include ¦ %}', SHOP, FILES)).slice(0, 5)).toEqual([...names, 'order']);
    expect(await labels("{% render '¦", { ...SHOP, partials: 'parts' }, FILES)).toEqual(['foot']);
    const inParts = { ...FILES, name: 'parts/t.liquid' };
    expect(await labels("{% render '.¦", { partials: '.' }, inParts)).toEqual(
      expect.arrayContaining(['../card', './foot']),
    );
  });

  test("come from the engine's own templates", async () => {
    const templates = { 'frames/wide.html': '', 'sign.html': '', 'notes.txt': '' };
    const files = configOf({ templates, extname: '.html' });
    expect(await labels("{% render '¦", {}, files)).toEqual(['frames/wide', 'sign']);
  });

  test('an untrusted template is offered none that it cannot call', async () => {
    const files = { ...FILES, 'pipette.config.json': '{ "untrusted": true }' };
    expect(await labels("{% render '¦", SHOP, files)).toEqual([]);
  });

  test.each([
    ["{% render 'pa¦", 'parts/foot', "{% render 'parts/foot'"],
    ['{% render "c¦x" with a %}', 'card', '{% render "card" with a %}'],
    ["{% render 'c¦'}", 'card', "{% render 'card'}"],
    ['{% render ¦ %}', 'card', "{% render 'card' %}"],
    ["{% render 'card', ti¦ %}", 'title', "{% render 'card', title:  %}"],
    ["{% render 'card', ti¦: 1 %}", 'title', "{% render 'card', title: 1 %}"],
    ["{% render 'card' for a as ¦ %}", 'item', "{% render 'card' for a as item %}"],
  ])('%s takes %s', async (marked, label, expected) => {
    expect(await accept(marked, label, SHOP, FILES)).toBe(expected);
  });

  test.each([
    ["{% render 'card', ¦", ['title', 'item']],
    ["{% render 'card', ¦, item: 1 %}", ['title']],
    ["{% render 'card' with a as title, ¦ %}", ['item']],
    ["{% liquid\n  include 'deep' ¦\n%}", ['with', 'item']],
    ["{% render 'missing', ¦ %}", []],
    ["{% render 'card', title: ¦ %}", ['order', 'true', 'false', 'nil', 'empty', 'blank']],
  ])('the arguments in %j are %j', async (marked, expected) => {
    expect(await labels(marked, SHOP, FILES)).toEqual(expected);
  });

  test('are written as Jekyll does, where the engine is set so', async () => {
    const files = { ...configOf({ jekyllInclude: true }), 'note.liquid': '{{ include.text }}' };
    expect(await accept('{% include no¦ %}', 'note', SHOP, files)).toBe('{% include note %}');
    expect(await accept('{% include note ¦ %}', 'text', SHOP, files)).toBe(
      '{% include note text= %}',
    );
  });

  test.each(['', '{% if %}'])('one that holds %j has a definition', async (text) => {
    const { template, offset } = await openAt("{% render '¦p' %}", SHOP, { 'p.liquid': text });
    expect(await definition(template, offset)).toMatchObject([{ file: 'p.liquid', start: 0 }]);
  });
});

describe.each(['\n', '\r\n', '\r'])('with %j inside a path', (lineBreak) => {
  const broken = (text) => text.replaceAll('\n', lineBreak);

  test.each([
    ['{{ order.\n  st¦ }}', 'status', '{{ order.\n  status }}'],
    ["{{ order[\n  'st¦'\n] }}", 'status', "{{ order[\n  'status'\n] }}"],
    ['{{ order[\n¦] }}', "it's", "{{ order[\n'it\\'s'] }}"],
    ["{{ order['st¦\n}}{{ 'a' }}", 'status', "{{ order['status']\n}}{{ 'a' }}"],
  ])('%j takes %s', async (marked, label, expected) => {
    expect(await accept(broken(marked), label)).toBe(broken(expected));
  });

  test('no edit spans lines', async () => {
    const text = broken("{{ order\n.\nlines\n[\n0\n]\n[\n'sk\nu'\n]\n|\nmap:\n'a\n.b' }}");
    const replaced = [];
    for (let at = 0; at < text.length; at++)
      for (const { edit } of await offered(`${text.slice(0, at)}¦${text.slice(at)}`))
        replaced.push(text.slice(edit.start, edit.end));
    expect(replaced).toContain('lines');
    expect(replaced.filter((one) => /[\r\n]/.test(one))).toEqual([]);
  });
});
