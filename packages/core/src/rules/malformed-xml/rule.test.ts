import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { check, fix } from '../../index.js';

const DECLARATION = '<?xml version="1.0"?>';
const templates = {
  open: '<b>',
  close: '</b>',
  item: '<i>{{ v }}</i>',
  line: '\n',
  self: '<s>{% include "self" %}</s>',
};
const found = (template, file = 't.xml') =>
  check(template, { file, liquid: new Liquid({ templates }) }).filter(
    ({ rule }) => rule === 'malformed-xml',
  );
const summary = (template) =>
  found(template).map(
    ({ severity, location }) => `${severity} ${template.slice(location.start, location.end)}`,
  );

test.each([
  ['<a>{{ v }}</b>', 'error </b>'],
  ['<a><b></a></b>', 'error </a>'],
  [`{% assign s = v %}\n${DECLARATION}<a/>`, 'error <?xml'],
  [`<!-- c -->${DECLARATION}<a/>`, 'error <?xml'],
  [`{% include 'line' %}${DECLARATION}<a/>`, 'error <?xml'],
  ['<?xml version=“1.0”?><a/>', 'error <'],
  [`${DECLARATION}<a/><b/>`, 'error <b'],
  [`${DECLARATION}<a><m:b/></a>`, 'error <m:b'],
  [`${DECLARATION}<a>&nbsp;</a>`, 'error &nbsp;'],
  [`${DECLARATION}<a/>x`, 'error x'],
  ['<a>R&D</a>', 'error &'],
  ['<a href="?a={{ a }}&b={{ b }}"/>', 'error &'],
  ['<a>1 < 2</a>', 'error <'],
  ['<a b=1/>', 'error b'],
  ['<a b={{ v }}/>', 'error b'],
  ['<a b="1" b="2"/>', 'error b'],
  ['<a b="1"c="2"/>', 'error c'],
  ['<a checked/>', 'error c'],
  ['<a><!-- x -- y --></a>', 'error  '],
  ['<a>{% raw %}&{% endraw %} </a>', 'error &'],
  ['<a>{% if v %}<b/>{% else %}<c/>{% endif %}</z>', 'error </z>'],
  ['{% capture c %}<b>{{ v }}{% endcapture %}<a>{{ c }}</a>', 'error </a>'],
  ["<a>{% include 'open' %}</a>", 'error </a>'],
  ['<a>{{ v | raw }}<b></c></a>', 'error </c>'],
  // Another file could repair these.
  ['<a><b/>', 'warning <a'],
  [`${DECLARATION}<a>`, 'warning <a'],
  ['<a/><b/>', 'warning <b'],
  ['<m:a/>', 'warning <m:a'],
  ['<a><![CDATA[{{ v }}</a>', 'warning <'],
  // These need a branch.
  ['<a>{% if v %}<b></c>{% endif %}</a>', 'warning </c>'],
  ['<a>{% if v %}<b>{% endif %}</a>', 'warning </a>'],
  ['<a>{% for i in v %}<b>{{ i }}<b>{% endfor %}</a>', 'warning </a>'],
  ['<a>{% case v %}{% when 1 %}&{% when 2 %}x{% endcase %}</a>', 'warning &'],
  ['<a b="1"{% if v %} b="2"{% endif %}/>', 'warning b'],
])('reports %j', (template, expected) => {
  expect(summary(template)).toEqual([expected]);
});

test.each([
  `{% assign s = v -%}\n${DECLARATION}<a/>`,
  `{% capture c %}\n{% endcapture %}{{ v }}${DECLARATION}<a/>`,
  `---\nlayout: null\n---\n${DECLARATION}<a/>`,
  `\ufeff${DECLARATION}\n<?xml-stylesheet href="{{ v }}"?><a/>`,
  '<a>{% if v %}<b>{% endif %}x{% if v %}</b>{% endif %}</a>',
  '{% if v %}<a>{% elsif w %}<a b="1">{% endif %}</a>',
  '<a {% if v %}b="1"{% else %}b="2"{% endif %}/>',
  '<a>{% for i in v %}<b>{% endfor %}{% for i in v %}</b>{% endfor %}</a>',
  '<a>{% for i in v %}<b>{% if i %}</b>{% continue %}{% endif %}</b>{% endfor %}</a>',
  '<{{ t }} {{ attributes }} x:y="1">&{{ e }};</{{ t }}>',
  '<a b={{ v | json }}/>',
  '<a>{{ open | raw }}</b></a>',
  "<a>{{ v | prepend: '<b>' }}</b></a>",
  "{% if v %}{% assign o = '<b>' %}{% endif %}<a>{{ o }}</b></a>",
  "<a>{% include 'open' %}{% render 'item', v: 1 %}{% include 'close' %}</a>",
  "<a>{% include 'self' %}</a>",
  '<a>{% include name %}</b></a>',
  '<a><![CDATA[ & < ]]><!-- & < --></a>',
  '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>',
  '<a>{% comment %}&{% endcomment %}{% capture c %}& {% endcapture %}{{ c | escape }}</a>',
  '<a>{% if false %}&{% endif %}</a>',
  '<a xmlns:m="u"><m:b xml:lang="en"/></a>',
  '</channel></rss>',
  '<i>{{ forloop.index }}</i><j/>',
  '{% assign v = 1 %}',
])('accepts %j', (template) => {
  expect(found(template)).toEqual([]);
});

test.each(['_item.xml', 'site/_includes/item.xml', 'partials/item.xml'])(
  '%s need not be a whole document',
  (file) => {
    expect(found('<m:a/><b>', file)).toEqual([]);
    expect(found('<a></b>', file)).toHaveLength(1);
  },
);

test.each([
  [
    `{% assign s = v %}\n{% comment %}c{% endcomment %}\r\n ${DECLARATION}<a/>`,
    `{% assign s = v -%}\n{% comment %}c{% endcomment -%}\r\n ${DECLARATION}<a/>`,
  ],
  [`\n${DECLARATION}<a/>`, `${DECLARATION}<a/>`],
  ['<a b="?x&y">R&D</a>', '<a b="?x&amp;y">R&amp;D</a>'],
  ['<a>&amp b</a>', '<a>&amp b</a>'],
])('fixes %j', (template, output) => {
  expect(fix(template, { file: 't.xml' }).output).toBe(output);
});

test('finds a fault after more combinations of branches than could be tried', () => {
  const attributes = Array.from({ length: 60 }, (_, at) => `{% if v %} a${at}="1"{% endif %}`).join(
    '',
  );
  const elements = '{% if v %}<b/>{% else %}<c>{{ v }}</c>{% endif %}'.repeat(2000);
  expect(summary(`<a${attributes}>${elements}</z>`)).toEqual(['error </z>']);
});

test('ends on captures that double', () => {
  const doubling = '{% capture c %}{{ c }}{{ c }}{% endcapture %}'.repeat(60);
  expect(summary(`{% capture c %}<b/>{% endcapture %}${doubling}<a>& {{ c }}</a>`)).toEqual([
    'error &',
  ]);
});
