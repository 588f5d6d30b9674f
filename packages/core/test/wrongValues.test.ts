import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { renderSync } from '../src/index.js';
import { compileStep } from '../src/quickflo.js';

const liquid = new Liquid({ templates: { p: '{{ t | truncate: 9 }}', q: '{{ t }}' } });
const data = {
  v: 'Tom & Jerry go',
  plain: 'Tom and Jerry go',
  quoted: "It's",
  html: '<p>Tom &amp; Jerry&nbsp;go</p>',
  code: '10:00:00:00',
  digits: ' 12 ',
  space: ' ',
  none: '',
  n: 3,
  list: ['a&b', 'c'],
  rows: [{ n: '1' }, { n: 'x' }],
};

describe.each(['t.txt', 't.xml'])('in %s', (file) => {
  const render = (template, strict) =>
    renderSync(`<r>${template}</r>`, { liquid, file, data, strict });

  test.each([
    ['escape-order', '{{ v | escape | truncate: 9 }}'],
    ['escape-order', '{{ v | escape | truncate: 15 }}'],
    ['escape-order', '{{ v | xml_escape | strip | append: "!" | upcase }}'],
    ['escape-order', '{{ v | escape | slice: 6, 5 }}'],
    ['escape-order', "{{ v | escape | split: ';' | last }}"],
    ['escape-order', `{{ quoted | escape | remove: "'" }}`],
    ['escape-order', '{{ v | url_encode | slice: 0, 6 }}'],
    ['escape-order', "{% assign t = v | escape %}{% include 'p' %}"],
    ['escape-order', '{% capture t %}.{{ v | escape }}{% endcapture %}{{ t | truncate: 10 }}'],
    ['escape-order', '{{ html | strip_html | truncate: 9 }}'],
    ['escape-order', "{{ plain | append: ' &amp; co' | escape }}"],
    ['wrong-type', '{{ code | plus: 10 }}'],
    ['wrong-type', '{% assign t = n | times: code %}{% if t > 1 %}y{% endif %}'],
    ['wrong-type', "{{ rows | sum: 'n' }}"],
  ])('%s: %j has a warning, and fails a strict render', (rule, template) => {
    expect(render(template).warnings).toMatchObject([{ rule, severity: 'warning' }]);
    expect(() => render(template, true)).toThrow(
      expect.objectContaining({ diagnostics: [expect.objectContaining({ rule })] }),
    );
  });

  test.each([
    ["S{{ x | prepend: '00' | slice: -2, 2 }}", 'printed "00", because x has no value'],
    ["{{ 'S' | append: x }}", 'because x has'],
    ["{{ x | upcase | append: '.mov' }}", 'because x has'],
    ["{{ none | prepend: 'S' }}", 'because none has'],
    ["{{ space | strip | append: '_' }}", 'because space has'],
    ["{{ x | default: y | prepend: 'S' }}", 'because y has'],
    ["{{ list | where: 'n', 1 | first | append: '.' }}", 'because list has'],
    ["{% assign t = x | append: '.' %}{% render 'q', t: t %}", 'because x has'],
    ['{{ space }}', 'printed only white space'],
    ['{% assign t = space %}{{ t }}', 'printed only white space'],
    ['{{ space | upcase }}', 'because space has'],
    ['{{ x | default: none }}', 'printed nothing'],
    ['{% for i in n %}x{% endfor %}', 'n is a number'],
  ])('%j fails a strict render', (template, message) => {
    expect(() => render(template, true)).toThrow(message);
  });

  test.each([
    '{{ plain | escape | truncate: 9 | upcase }}{{ v | truncate: 9 | escape }}{{ v | escape | truncate: 90 }}',
    "{{ v | escape | downcase | split: ' ' | join: '-' }}{{ v | escape | replace: '&amp;', 'and' }}",
    '{% capture t %}{% for i in list %}{{ i | escape }},{% endfor %}{% endcapture %}{% assign end = t | size | minus: 1 %}{{ t | slice: 0, end }}',
    "{{ v | escape | append: ' &amp; co' }}{{ html | strip_html | truncate: 16 }}",
    '{{ digits | plus: 1 }}',
    "{{ x | default: '' }}{{ x | default: y | default: '' | append: '.' }}{{ x | default: ' ' }}",
    "{% assign t = x | default: '' %}{{ t }}{{ plain | append: t }}",
    "{{ x | default: 0 | prepend: '00' }}{{ space | default: 'x' }}",
    "{% if x %}{{ x | prepend: '00' }}{% endif %}{% if space %}{{ space }}{% endif %}",
    "{% for i in list %}{% assign all = all | append: comma | append: i %}{% assign comma = ',' %}{% endfor %}{{ all }}",
    "{% assign gap = '' %}{{ plain | append: gap }}{% capture nl %} {% endcapture %}{{ nl }}{{ ' ' }}",
    "{% assign letters = plain | split: '' %}{% for one in letters %}{{ one }}{% endfor %}",
    "{{ plain | remove: plain | append: '.' }}{{ plain | replace: x, '' | size }}",
  ])('%j passes it', (template) => {
    expect(render(template, true).warnings).toEqual([]);
  });
});

test('a severity holds in a strict render too', () => {
  const severities = { 'wrong-type': 'warning' };
  expect(
    renderSync('{{ code | plus: 1 }}', { data, severities, strict: true }).warnings,
  ).toHaveLength(1);
});

test.each([
  [
    '<t>@</t>',
    "<p>Tom &amp; Jerry's &#233; &#xE9; &quot;</p>",
    "Tom &amp; Jerry's &#233; &#xE9; &quot;",
  ],
  [
    '<t>@</t>',
    'A & B &eacute;&check;&NotEqualTilde; &nope; &#146;',
    'A &amp; B &#233;&#10003;&#8770;&#824; &amp;nope; &#8217;',
  ],
  ['<t a="@"/>', '<b>"a"&nbsp;&lt;</b>', '&#34;a&#34;&#160;&lt;'],
  ['<t><![CDATA[@]]></t>', '<b>a&nbsp;& b</b>', 'a&nbsp;& b'],
  ['<!DOCTYPE t SYSTEM "t.dtd"><t>@</t>', 'a&nbsp;', 'a&#160;'],
  ['<!DOCTYPE t [<!ENTITY nbsp "&#160;">]><t>@</t>', 'a&nbsp;', 'a&nbsp;'],
])('in %s, strip_html of %j keeps each character', (frame, v, printed) => {
  for (const output of [
    '{{ v | strip_html }}',
    '{% assign t = v | strip_html | strip %}{{ t | default: 1 }}',
  ]) {
    const template = frame.replace('@', output);
    expect(renderSync(template, { file: 't.xml', data: { v } }).output).toBe(
      frame.replace('@', () => printed),
    );
  }
});

test.each([
  ['A,B,C\n{{ n }},{{ n }}\n', 'has 2 cells, and the header has 3'],
  ['A,B\r\n{{ n }},1\r\n{{ n }}', 'has 1 cell'],
  ["{{ 'A' }},B\n{% for i in list %}{{ i }},{% endfor %}\n", 'more cells'],
  ['Report\n\nA,B\n{{ n }},1,2\n', 'more cells'],
  ['A,B\n"{{ n }}\n",{{ x }}\n\n  \nThe end\n', undefined],
  ['Report,{{ n }}\nA,B,C\n', undefined],
])('the rows of %j', (template, message) => {
  const { warnings } = renderSync(template, { file: 't.csv', data });
  expect(warnings.map((one) => one.message)).toEqual(
    message ? [expect.stringContaining(message)] : [],
  );
});

test('a strict step has the same types, and fails on a blank', () => {
  const step = {
    n: '{{ n }}',
    list: '{{ list }}',
    rows: '{{ rows }}',
    no: '{{ n > 5 }}',
    text: 'a {{ n }}',
  };
  const resolve = (config, strict) => compileStep(config, { strict }).resolveSync({ data }).value;
  expect(resolve(step, true)).toEqual(resolve(step, false));
  expect(resolve(step, true).n).toBe(3);
  expect(() => resolve({ a: '{{ x }}' }, true)).toThrow('printed nothing');
});

test('"raw" on a list trusts that output alone', () => {
  const template = '<r>{{ v | raw }}|{{ v }}|{{ v | first }}</r>';
  expect(renderSync(template, { file: 't.xml', data: { v: ['<b/>'] } }).output).toBe(
    '<r><b/>|&lt;b/&gt;|&lt;b/&gt;</r>',
  );
});
