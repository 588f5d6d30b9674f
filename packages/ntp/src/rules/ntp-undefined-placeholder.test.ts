import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

test.each([
  ['{"definitions": {"a": {"b": 1}}, "x": "{{a}}{{b}}{c}"}', ['{{b}}']],
  [
    '{"definitions": {"n": {# entity.id #}, {% for i in (1..2) %}"out_{# i #}": "{{z}}",{% endfor %} "z": 1}, "x": "{{out_1}}{{out_{# 2 #}}}{{n}}"}',
    [],
  ],
])('%j', (template, texts) => {
  expect(underlined('ntp-undefined-placeholder', template)).toEqual(texts);
});
