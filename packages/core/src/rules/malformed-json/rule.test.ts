import { expect, test } from 'vitest';
import { check } from '../../index.js';

const summary = (template, options = { file: 't.json' }) =>
  check(template, options)
    .filter(({ rule }) => rule === 'malformed-json')
    .map(({ severity, location }) => `${severity} ${template.slice(location.start, location.end)}`);

test.each([
  ['{"a": {{ v | json }},}', 'error ,'],
  ['{"a": {{ v }} "b": 1}', 'error "'],
  ['{"a": "{{ v }}"\n"b": 1}', 'error "'],
  ['{"a": [1}', 'error }'],
  ["{'a': 1}", "error '"],
  ['{"a": 1 // why\n}', 'error /'],
  ['{a: 1}', 'error a'],
  ['{"a" 1}', 'error 1'],
  ['{"a": True}', 'error T'],
  ['{"a": 01}', 'error 0'],
  ['{"a": }', 'error }'],
  ['{"a": "C:\\in"}', 'error i'],
  ['{"a": "x\n}', 'error "'],
  ['{"a": 1', 'warning {'],
  ['{"a": 1}}', 'warning }'],
  ['[{% for i in v %}{{ i | json }},{% endfor %}]', 'warning ,'],
  ['{"a": 1{% if v %} "b": 2{% endif %} }', 'warning "'],
  ['{% capture c %}"a": 1,{% endcapture %}{ {{ c }} }', 'error ,'],
])('reports %j', (template, expected) => {
  expect(summary(template)).toEqual([expected]);
});

test.each([
  '[{% for i in v %}{{ i | json }}{% unless forloop.last %},{% endunless %}{% endfor %}]',
  '[{% for i in v %}"{{ i }}",{% endfor %}null]',
  "{% assign s = '' %}[{% for i in v %}{{ s }}{{ i | json }}{% assign s = ',' %}{% endfor %}]",
  "{% capture c %}{% for i in v %}1,{% endfor %}{% endcapture %}[{{ c | remove_last: ',' }}]",
  '{"a": -{{ v }}.{{ w }}e3, {{ k | json }}: [{{ v | join: "," }}]}',
  `["{{ v | join: '","' }}"]`,
  '{"a": 1 {{ comma }} "b": 2, {{ more | raw }} }',
  '{"a": {{ v | default: "[]" }}, "b": "\\u00{{ h }}"}',
  '"a": 1, "b": [],',
  '{"a": 1},',
  '---\nlayout: null\n---\n{}',
  '{{ v | json }}',
])('accepts %j', (template) => {
  expect(summary(template)).toEqual([]);
});

test('with only `escape`, a text that does not start as JSON is left alone', () => {
  expect(summary("it's {{ v }}", { escape: 'json' })).toEqual([]);
  expect(summary('[1,]', { escape: 'json' })).toEqual(['error ,']);
});
