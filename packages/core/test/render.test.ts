import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { compileSync, render, renderSync } from '../src/index.js';

const data = {
  n: 'A & "B"',
  plain: 'x',
  lines: 'a\nb',
  list: ['<', '>'],
  cdata: 'a]]>&',
  none: null,
};
const partials = {
  el: '{{ open }}{{ v }}</b>',
  base: '<r>{% block b %}<i>{{ n }}</i>{% endblock %}{% block %}{% endblock %}</r>',
};
const as = (file, template, more) =>
  renderSync(template, { file, data, liquid: new Liquid({ templates: partials }), ...more }).output;
const N = 'A &amp; &#34;B&#34;';

describe('XML', () => {
  test.each([
    ['{{ n }}', N],
    ['{{ n | escape }}', N],
    ['{% assign e = n | escape %}{{ e }}', N],
    ["{{ n | truncate: 3, '' | append: ' & co' }}", 'A &amp; &amp; co'],
    ["{{ list | join: '&' }}{{ list }}", '&lt;&amp;&gt;&lt;&gt;'],
    ["{{ '<b/>' }}{% assign t = '<i/>' %}{{ t }}", '<b/><i/>'],
    ["{{ '<b>' | append: n | append: '</b>' }}", `<b>${N}</b>`],
    ['{{ n | escape | append: n }}', N + N],
    ['{{ lines | escape | newline_to_br }}', 'a<br />\nb'],
    [
      '{% capture c %}<b>{{ n }}</b>{% endcapture %}{{ c | downcase }}',
      '<b>a &amp; &#34;b&#34;</b>',
    ],
    [
      '{% capture c %}{{ n }}{% endcapture %}{{ c | escape }}|{{ c.size }}|{% if c == n %}y{% endif %}',
      `${N}|7|y`,
    ],
    [
      "{% capture c %}<b>{{ n }}</b>{% endcapture %}{{ c | replace: '&', '+' | raw }}",
      '<b>A + "B"</b>',
    ],
    [
      "{% capture c %}<a/>,{{ n }}{% endcapture %}{% assign l = c | split: ',' %}{% for i in l %}{{ i }}{% endfor %}",
      `<a/>${N}`,
    ],
    ['{% capture c %} {% endcapture %}{% if c == blank %}blank{% endif %}', 'blank'],
    ['{% capture c %}%3C{% endcapture %}{{ c | url_decode }}', '&lt;'],
    ["{% echo n %}{% cycle n %}{% cycle '<b/>' %}", `${N}${N}<b/>`],
    ["{% assign p = 'el' %}{% render p, open: '<b>', v: n %}", `<b>${N}</b>`],
    ['<a v="{{ lines }}"/>{{ lines }}', '<a v="a&#10;b"/>a\nb'],
    ['<![CDATA[{{ cdata }}]]>{{ cdata }}', '<![CDATA[a]]]]><![CDATA[>&]]>a]]&gt;&amp;'],
    ["{{ list | group_by_exp: 'i', 'n | escape' | size }}", '1'],
    ['{{ plain | json }}{{ list | json }}', '"x"["&lt;","&gt;"]'],
  ])('%s', (template, output) => {
    expect(as('t.xml.liquid', `<r>${template}</r>`)).toBe(`<r>${output}</r>`);
  });

  test('data that is named block.super is data', () => {
    expect(as('t.xml', '<r>{{ block.super }}</r>', { data: { block: { super: '<' } } })).toBe(
      '<r>&lt;</r>',
    );
  });

  test('through a layout and block.super', () => {
    const template =
      "{% layout 'base' %}{% block b %}{{ block.super }}{% endblock %}<a>{{ n }}</a>";
    expect(as('t.xml', template)).toBe(`<r><i>${N}</i><a>${N}</a></r>`);
  });

  test.each([
    ['<r>\n<a>\n</r>', /t.xml:3:1: .*Missing end tag/],
    ['<r>😀😀\n{{ n | raw }}</r>', /t.xml:2:1: .*well-formed/],
    ['{% assign a = 1 %}\n<?xml version="1.0"?><r/>', /Nothing may come before/],
  ])('%j is malformed', (template, message) => {
    expect(() => as('t.xml', template)).toThrow(message);
  });
});

describe('JSON', () => {
  test('data survives', () => {
    const template =
      '{% capture c %}{{ n }}{% endcapture %}["{{ n }}","{{ lines }}",{{ n | json }},{{ c | json }},"{{ c }}"]';
    expect(JSON.parse(as('t.json', template))).toEqual([
      data.n,
      data.lines,
      data.n,
      data.n,
      data.n,
    ]);
  });

  test.each([
    ['{\n"a": {{ none }},\n"b": 1}', /t.json:2:6: .*blank where JSON needs a value/],
    [
      '[\n{% for i in list %}\n"{{ i }}",\n{% endfor %}\n]',
      /t.json:3:10: .*Nothing follows this comma/,
    ],
    ['{"a": {{ n }}}', /t.json:1:7: /],
    ['```json\n{"a": 1}\n```', /t.json:1:1: .*Markdown code fence/],
  ])('%j is malformed', (template, message) => {
    expect(() => as('t.json', template)).toThrow(message);
  });
});

test('other files are not escaped, and the option overrides the name', () => {
  expect(as('t.txt', '{{ n }}')).toBe(data.n);
  expect(as('t.txt', '{{ n }}', { escape: 'xml' })).toBe(N);
  expect(as('t.xml', '{{ n }}', { escape: 'none' })).toBe(data.n);
});

test('strict makes a blank an error', () => {
  expect(() => as('t', '\n{{ none | upcase }}', { strict: true })).toThrow(
    /t:2:1: .*printed nothing/,
  );
});

test("the caller's data is not changed", () => {
  const frozen = Object.freeze({ n: 5 });
  expect(renderSync('{% increment n %}{{ n }}', { data: frozen }).output).toBe('56');
  expect(renderSync('{% increment n %}{{ n }}', { source: { fetch: () => frozen } }).output).toBe(
    '56',
  );
});

test('a source is asked for the selection', async () => {
  const source = { fetch: async ({ root }) => ({ a: Object.keys(root.fields).join() }) };
  expect((await render('{{ a }}{{ b }}', { source })).output).toBe('a,b');
});

describe('a promise', () => {
  const liquid = new Liquid();
  liquid.registerFilter('later', async (value) => value);
  liquid.registerTag('later', { render: async () => 'v' });
  const cases = [
    ['{{ p }}', { data: { p: Promise.resolve('v') } }],
    ['{{ p.k }}', { data: { p: Promise.resolve({ k: 'v' }) } }],
    ["{{ 'v' | later }}", { data: {} }],
    ['{% later %}', { data: {} }],
    ['{{ p }}', { source: { fetch: async () => ({ p: 'v' }) } }],
  ];

  test.each(cases)('in %s is awaited, or refused by the sync form', async (template, input) => {
    expect((await render(template, { liquid, ...input })).output).toBe('v');
    expect(() => renderSync(template, { liquid, ...input })).toThrow(
      /promise was met in a synchronous call/,
    );
  });

  test('in a list is refused by the sync form', () => {
    expect(() => renderSync('{{ l | join }}', { data: { l: [Promise.resolve(1)] } })).toThrow(
      /promise/,
    );
  });
});

test('an output is checked also when an earlier one had the same markup', () => {
  const outcomes = (template, ...values) => {
    const compiled = compileSync(template, { file: 't.xml' });
    return values.map((v) => {
      try {
        return compiled.renderSync({ data: { v } }).output;
      } catch (error) {
        return error.diagnostics[0].rule;
      }
    });
  };
  expect(outcomes('<a>{{ v }}</a>', 'x', '<', '\u0001')).toEqual([
    '<a>x</a>',
    '<a>&lt;</a>',
    'malformed-xml',
  ]);
  expect(outcomes('<{{ v }}/>', 'a', 'b', '1').at(-1)).toBe('malformed-xml');
  expect(outcomes('<a><!--{{ v }}--></a>', 'a', 'b', '--').at(-1)).toBe('malformed-xml');
  expect(outcomes('<a>{{ v }}></a>', 'a', 'b', ']]').at(-1)).toBe('malformed-xml');
  expect(outcomes('<a>{{ v | escape_once }}</a>', 'a', 'b', '&#1;').at(-1)).toBe('malformed-xml');
});
