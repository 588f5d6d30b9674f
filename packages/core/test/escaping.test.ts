import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { defineTag, render, renderSync } from '../src/index.js';

const data = { v: 'R&D', tag: '<i>', xs: [1, 2], lines: 'a\r\nb', tags: ['a', 'b'] };
const run = (file, template, more) => renderSync(template, { file, data, ...more });
const rulesOf = ({ warnings }) => warnings.map(({ rule }) => rule);

describe("the application's own code", () => {
  const liquid = new Liquid({ templates: { bold: '<b>{{ x }}</b>' } });
  const entities = (value) => value.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  let runs = 0;
  liquid.registerFilter('e', entities);
  liquid.registerFilter('ascii', (value) => `${entities(value)}&#33;`);
  liquid.registerFilter('cdata', (value) => `<![CDATA[${value}]]>`);
  liquid.registerFilter('rule', { raw: true, handler: () => '<hr/>' });
  liquid.registerFilter('wrap', (value, before, after) => before + value + after);
  liquid.registerFilter('shout', (value) => value.toUpperCase());
  liquid.registerFilter('count', () => ++runs);
  liquid.registerFilter('bold', function (x) {
    return this.liquid.parseAndRenderSync("{% render 'bold', x: x %}", { x });
  });
  liquid.registerFilter('liquify', function (text) {
    return this.liquid.parseAndRender(text, this.context);
  });
  liquid.registerTag('trim', defineTag({ block: true, render: ({ content }) => content.trim() }));
  const filters = { ascii: (input) => input.escapedAs('xml') };

  test.each([
    ['{{ v | e }}', 'R&amp;D'],
    ['{{ v | ascii }}', 'R&amp;D&#33;'],
    ['{{ v | cdata }}', '<![CDATA[R&D]]>'],
    ['{{ v | rule }}', '<hr/>'],
    ["{{ tag | wrap: '<i>', '</i>' | size }}{{ v | wrap: '<b>', '</b>' }}", '10<b>R&amp;D</b>'],
    ['{% capture c %}<b>{{ v }}</b>{% endcapture %}{{ c | shout }}', '<B>R&amp;D</B>'],
    ['{{ v | bold }}', '<b>R&amp;D</b>'],
    ['{{ body | liquify }}', '&lt;b&gt;R&amp;D'],
    ['<a b="{% trim %} {{ lines }} {% endtrim %}"/>', '<a b="a&#13;&#10;b"/>'],
  ])('%s', async (template, output) => {
    const more = { liquid, filters, file: 't.xml', data: { ...data, body: '<b>{{ v }}' } };
    expect((await render(`<r>${template}</r>`, more)).output).toBe(`<r>${output}</r>`);
  });

  test('runs once', () => {
    expect(run('t.xml', "<r>{{ '<b/>' | count }}</r>", { liquid }).output).toBe('<r>1</r>');
  });

  test('as outputEscape is respected, in every tag that prints', () => {
    const escaping = new Liquid({ outputEscape: (value) => `${entities(value)}&#33;` });
    const template = '<r>{{ v }}{% echo v %}{% cycle v %}{{ tag | raw }}</i></r>';
    expect(run('t.xml', template, { liquid: escaping }).output).toBe(
      escaping.parseAndRenderSync(template, data),
    );
  });
});

test.each([
  ['feed.atom', '<a>{{ v }}</a>', {}],
  ['t.TTML.liquid', '<a>{{ v }}</a>', {}],
  ['t.liquid', '<a>{{ v }}</a>', { outputFile: 'out/{{ id }}.svg' }],
  [
    't',
    '{% assign a = 1 -%}\n{% comment %}x{% endcomment %}<?xml version="1.0"?><a>{{ v }}</a>',
    {},
  ],
  [
    't',
    "{% include 'head' %}<a>{{ v }}</a>",
    { liquid: new Liquid({ templates: { head: '<?xml version="1.0"?>' } }) },
  ],
])('%s is XML: %s', (file, template, more) => {
  expect(run(file, template, more).output).toMatch(/<a>R&amp;D<\/a>$/);
});

test.each([
  ['{{ lines }}{{ lines | escape }}', 'a&#13;\nba&#13;\nb'],
  ['{{ lines | newline_to_br }}', 'a<br />\nb'],
  ['{% capture c %} <b/>\r\n<b/> {% endcapture %}{{ c | strip }}', '<b/>\r\n<b/>'],
  ["<!-- {{ v }} -->{{ 65 | prepend: '&#' | append: ';' }}", '<!-- R&D -->&#65;'],
  [
    "{{ u | default: '<none>' }}<g>{{ tags | join: '</g><g>' }}</g>{{ u | default: '<x>' }}",
    '&lt;none&gt;<g>a</g><g>b</g>&lt;x&gt;',
  ],
  [
    '<p:a xmlns:p="u" xml:lang="sv"><p:b p:c=""/></p:a>',
    '<p:a xmlns:p="u" xml:lang="sv"><p:b p:c=""/></p:a>',
  ],
])('XML: %j', (template, output) => {
  expect(run('t.xml', `<r>${template}</r>`).output).toBe(`<r>${output}</r>`);
});

test.each([
  ['<r><a xmlns:p="u"/>\n<p:b/></r>', /t.xml:2:1: .*prefix "p" is not declared/],
  ['<r>\n <a q:b="1"/></r>', /t.xml:2:2: .*prefix "q"/],
])('%j is malformed', (template, message) => {
  expect(() => run('t.xml', template)).toThrow(message);
});

test("an entity is the author's where a document type may define it", () => {
  const template = "<r>{{ v | append: '&copy;' }}</r>";
  expect(run('t.xml', template).output).toBe('<r>R&amp;D&amp;copy;</r>');
  expect(run('t.xml', `<!DOCTYPE r SYSTEM "r.dtd">${template}`).output).toMatch(/R&amp;D&copy;/);
});

test.each([
  ['[{{ xs }}]', ['bare-list']],
  ['[{{ price }}]', ['bare-list']],
  ['[{{ xs | join: \',\' }}, {{ xs | json }}, "{{ price }}", {{ price | raw }}]', []],
])('JSON: %s warns of %j', (template, rules) => {
  expect(rulesOf(run('t.json', template, { data: { ...data, price: '1,5' } }))).toEqual(rules);
});

describe('CSV', () => {
  test.each([
    ['a;b\n{{ v }};1', 'x;y, z', 'a;b\n"x;y, z";1'],
    ['a;b\n{{ v }};1', 'x,y', 'a;b\nx,y;1'],
    ['Season {{ v }},1', '1,2', '"Season 1,2",1'],
    ['\ufeff"{{ v }}",1', 'a"b', '\ufeff"a""b",1'],
    ["id,tags\n1,{{ tags | join: ',' }}", '', 'id,tags\n1,"a,b"'],
    ["id,a,b\n1,{{ tags | join: ',' }}", '', 'id,a,b\n1,a,b'],
    ["{{ v | date: '%b %d, %Y' }},1", '2025-03-04T12:00:00', '"Mar 04, 2025",1'],
    ['{{ v | json }},1', 'a, b', '"a, b",1'],
    ['{{ v }},1', '-5.5', '-5.5,1'],
    ['=SUM({{ v }}),1', 'A1', '=SUM(A1),1'],
  ])('%j with %j', (template, v, output) => {
    expect(run('t.csv', template, { data: { ...data, v } })).toEqual({ output, warnings: [] });
  });

  test.each([
    ['{{ v }}', '@x', "'@x"],
    ['"{{ v }}"', '-2+3', '"\'-2+3"'],
    ['{{ none }}{{ v }}', '=A(1,2)', '"\'=A(1,2)"'],
  ])('a formula in %j gets an apostrophe and a warning', (template, v, output) => {
    const result = run('t.csv', `${template},1`, { data: { v } });
    expect([result.output, rulesOf(result)]).toEqual([`${output},1`, ['csv-formula']]);
  });

  test('a row that is longer than its header is a warning', () => {
    expect(run('t.csv', 'a,b\n{{ v }},2,3').warnings).toMatchObject([
      { rule: 'malformed-csv', location: { line: 2 } },
    ]);
  });
});

describe('HTML', () => {
  test('prints as in LiquidJS, with one warning when data makes markup', () => {
    const result = run('t.html', '<p>{{ v }}\n{{ tag }}{{ tag }}</p>');
    expect(result).toMatchObject({
      output: '<p>R&D\n<i><i></p>',
      warnings: [{ rule: 'unescaped-html', location: { line: 2, column: 1 } }],
    });
    expect(rulesOf(run('t.html', '<p>{{ v }}{{ tag | escape }}{{ tag | raw }}</p>'))).toEqual([]);
  });

  test('on request keeps data inside a script', () => {
    const template = '<script type="a>b">x = {{ v | json }}</script>{{ v }}';
    expect(run('t.html', template, { escape: 'html', data: { v: '</script>&' } }).output).toBe(
      '<script type="a>b">x = "\\u003c/script>&"</script>&lt;/script&gt;&amp;',
    );
  });
});
