import { expect, test } from 'vitest';
import { fixed, underlined } from '../../../test/lint.js';
import { check, fix } from '../../index.js';

test.each([
  ['{{ a[‘b’] }}', ['‘b’']],
  ["{{ a[‘b'] }} it's {{ c }}", ["‘b'"]],
  ["{{ a['b’]['c'] }}", ["'b’"]],
  ['{% if a == “x y” %}{% endif %}', ['“x y”']],
  ["“{{ 'It’s' | replace: '’', \"”\" }}”{% raw %}{{ ‘a’ }}{% endraw %}{% # it’s %}", []],
  ['It’s {% assign x = "a "" | b" %}', []],
  ["It’s {{ 'a' b' | c }} {{ 'a }}", []],
  ['{{ "say “hi”, then go" & }}', []],
  ['{% liquid\n  comment\n    It’s “so”\n  endcomment\n  echo ‘a’\n%}', ['‘a’']],
])('%j', (template, texts) => {
  expect(underlined('smart-quotes', template)).toEqual(texts);
});

test.each([
  ['{{ a | append: ‘It’s’ }}\r\n', "{{ a | append: 'It’s' }}\r\n"],
  ["{{ a[‘b'] }}{{ a['c’] }}", "{{ a['b'] }}{{ a['c'] }}"],
  ['It’s {% assign x = "a "" | b" %}', 'It’s {% assign x = "a "" | b" %}'],
])('fixes %j', (template, output) => {
  expect(fixed(template)).toBe(output);
});

test.each([
  '{% liquid\n  comment\n  it’s “this”\n  endcomment\n%}',
  '{% liquid\n  # a note\n  comment\n  it’s “this”\n  endcomment\n%}',
  '{% liquid comment\n  it’s “this”\n  endcomment\n%}',
  '{% liquid\n  # it’s “this” %}',
])('a comment in a liquid tag is left alone, wherever it stands: %j', (template) => {
  expect(check(template)).toEqual([]);
  const mistaken = `${template}{% liquid\n  # a note\n  echo ‘a’\n%}`;
  expect(fix(mistaken).output).toBe(mistaken.replace('‘a’', "'a'"));
});
