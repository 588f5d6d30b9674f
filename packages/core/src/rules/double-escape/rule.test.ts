import { underlinedBy } from '@liquid-pipette/fixtures';
import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { check, fix } from '../../index.js';

const templates = { escapes: '{{ t | escape }}', prints: '{{ t }}' };
const optionsFor = (file, options) => ({ file, liquid: new Liquid({ templates, ...options }) });
const underlined = (template, file = 't.xml', options = {}) =>
  underlinedBy('double-escape', template, check(template, optionsFor(file, options)));

test.each([
  ['{{ v | escape | escape }}', ['escape']],
  ['{{ v | escape_once | strip | xml_escape }}', ['xml_escape']],
  ['{% assign t = v | escape %}{% assign u = t %}{{ u | xml_escape }}', ['xml_escape']],
  ['{% capture t %}By {{ v | escape }}{% endcapture %}{{ t | xml_escape }}', ['xml_escape']],
  [
    '{% if a %}{% assign t = v | escape %}{% else %}{% assign t = w | escape %}{% endif %}{{ t | xml_escape }}',
    ['xml_escape'],
  ],
  ["{% assign t = v | xml_escape %}{% include 'escapes' %}", ['xml_escape']],
  ["{% assign u = v | xml_escape %}{% render 'escapes', t: u %}", ['xml_escape']],
  ['{{ v | url_encode | url_encode }}', ['url_encode']],
  ['{{ v | escape | escape_once }}{{ v | url_encode | escape }}', []],
  ['{% assign t = v | escape %}{% assign t = v %}{{ t | escape }}', []],
  ['{% assign t = v | escape %}{% if a %}{% assign t = v %}{{ t | escape }}{% endif %}', []],
  ['{% assign t = v | escape %}{% for t in list %}{{ t | escape }}{% endfor %}', []],
  ["{% assign t = v | escape %}{% render 'escapes', t: v %}{% render 'prints', t: t %}", []],
  ['{% capture t %}<p>{{ v | escape }}</p>{% endcapture %}<a>{{ t | escape }}</a>', []],
  ['{% assign t = t | escape %}{{ t }}', []],
  ['{{ t | escape }}{% assign t = v | escape %}', []],
  ['{% for i in list %}{% assign t = i | escape %}{{ t }}{% endfor %}', []],
  ['{{ v | escape | newline_to_br | escape }}', []],
  ["{{ v | escape | replace: '&amp;', '&' | escape }}", []],
  ['<description>{{ v | escape | escape }}</description>', []],
  ['<content type="html">{{ v | escape | escape }}</content>', []],
  ['<a>&lt;p&gt;{{ v | escape | escape }}&lt;/p&gt;</a>', []],
  ["{{ v | url_encode | prepend: '/find?q=' | url_encode }}", []],
  ['?next=%2Ffind%3Fq%3D{{ v | url_encode | url_encode }}', []],
])('%j', (template, texts) => {
  expect(underlined(template)).toEqual(texts);
});

test.each([
  ['[{{ v | json | json }}]', ['json']],
  ['{"a": "x, "b": {{ v | json }} }', []],
  ['["{{ v | json }}"]', ['{{ v | json }}']],
  ['{% assign t = v | json %}["a {{ t }}"]', ['{{ t }}']],
  [`["{{ v | append: '.' | json | remove_first: '"' | remove: '."' }}"]`, []],
  ['{% capture t %}{"a": {{ v | json }} }{% endcapture %}[{{ t | json }}]', []],
])('in JSON, %j', (template, texts) => {
  expect(underlined(template, 't.json')).toEqual(texts);
});

test.each([
  ['{{ v | escape }}', ['escape']],
  ['{% echo v | escape %}', ['escape']],
  ['{% capture t %}{{ v }}{% endcapture %}{{ t }}', ['{{ t }}']],
  ['{{ v }}{{ v | escape | raw }}{% capture t %}{{ v }}{% endcapture %}{{ t | raw }}', []],
])('with outputEscape, %j', (template, texts) => {
  expect(underlined(template, 't.html', { outputEscape: 'escape' })).toEqual(texts);
});

test.each([
  ['t.xml', '<a>{{ v | escape | escape | escape -}}</a>', '<a>{{ v | escape -}}</a>'],
  [
    't.xml',
    '{% assign t = v | escape %}<a>{{ t|escape }}</a>',
    '{% assign t = v | escape %}<a>{{ t }}</a>',
  ],
  [
    't.xml',
    '<a>{{ v | escape | append: w | escape }}</a>',
    '<a>{{ v | escape | append: w | escape }}</a>',
  ],
  ['t.xml', '{% liquid\n echo v | escape | escape\n%}', '{% liquid\n echo v | escape\n%}'],
  ['t.json', '{"a": "{{ v | json }}"}', '{"a": "{{ v | json }}"}'],
  ['t.json', '[{{ v | json | json }}]', '[{{ v | json | json }}]'],
])('the suggestion for %s %j', (file, template, output) => {
  expect(fix(template, { file }).output).toBe(template);
  expect(fix(template, { file, unsafeFixes: true }).output).toBe(output);
});
