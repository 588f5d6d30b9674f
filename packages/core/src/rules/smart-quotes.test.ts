import { expect, test } from 'vitest';
import { fixed, underlined } from '../../test/lint.js';

test.each([
  ['{{ a[‘b’] }}', ['‘b’']],
  ["{{ a[‘b'] }} it's {{ c }}", ["‘b'"]],
  ["{{ a['b’]['c'] }}", ["'b’"]],
  ['{% if a == “x y” %}{% endif %}', ['“x y”']],
  ["“{{ 'It’s' | replace: '’', \"”\" }}”{% raw %}{{ ‘a’ }}{% endraw %}{% # it’s %}", []],
])('%j', (template, texts) => {
  expect(underlined('smart-quotes', template)).toEqual(texts);
});

test.each([
  ['{{ a | append: ‘It’s’ }}\r\n', "{{ a | append: 'It’s' }}\r\n"],
  ["{{ a[‘b'] }}{{ a['c’] }}", "{{ a['b'] }}{{ a['c'] }}"],
])('fixes %j', (template, output) => {
  expect(fixed(template)).toBe(output);
});
