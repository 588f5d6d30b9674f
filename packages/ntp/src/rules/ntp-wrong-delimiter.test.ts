import { expect, test } from 'vitest';
import { fixed, underlined } from '../../test/lint.js';

test.each([
  [
    '["{{file1.filename}}", {% for c in (1..2) %}"{{ c }}"{% endfor %}]',
    ['{{file1.filename}}', '{{ c }}'],
  ],
  ['{"definitions": {"file1": "a"}, "b": "{{file1}}"{% raw %}{{ entity.id }}{% endraw %}}', []],
])('%j', (template, texts) => {
  expect(underlined('ntp-wrong-delimiter', template)).toEqual(texts);
});

test.each([['{{- entity.id | upcase }}', '{#- entity.id | upcase #}']])(
  'fixes %j',
  (template, output) => {
    expect(fixed(template)).toBe(output);
  },
);
