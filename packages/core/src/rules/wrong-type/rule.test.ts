import { underlinedBy } from '@liquid-pipette/fixtures';
import { expect, test } from 'vitest';
import { check, shapeOfSchema } from '../../index.js';

const shape = shapeOfSchema({
  type: 'object',
  properties: {
    n: { type: 'integer' },
    text: { type: 'string' },
    list: { type: 'array' },
    either: { type: ['array', 'number'] },
  },
});

test.each([
  [
    "{% if text < 'now' %}{% endif %}{% unless 'today' >= text %}{% endunless %}",
    ["'now'", "'today'"],
  ],
  ["{% assign t = 'now' %}{% if text > t %}{% endif %}", ['t']],
  ["{% assign t = 'now' | date: '%F' %}{% if text > t or text == 'now' %}{% endif %}", []],
  ['{% for i in n %}{% endfor %}{% tablerow i in 5 %}{% endtablerow %}', ['n', '5']],
  [
    '{% assign a = n %}{% assign b = list | size %}{% for i in a %}{% endfor %}{% for i in b %}{% endfor %}',
    ['a', 'b'],
  ],
  ['{% for i in list.size %}{% endfor %}', ['list.size']],
  [
    '{% for i in (1..n) %}{% endfor %}{% for i in text %}{% endfor %}{% for i in either limit: n %}{% endfor %}',
    [],
  ],
  [
    '{% assign a = n %}{% if text %}{% assign a = text | split: "," %}{% endif %}{% for i in a %}{% endfor %}',
    [],
  ],
  ['{% assign a = n | default: list %}{% for i in a %}{% endfor %}', []],
  ["{{ n | plus: 'px' }}{{ '1:00' | round }}{{ '5' | plus: '1.5' }}", ['plus', 'round']],
])('%j', (template, texts) => {
  expect(underlinedBy('wrong-type', template, check(template, { shape }))).toEqual(texts);
});
