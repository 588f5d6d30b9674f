import { expect, test } from 'vitest';
import { underlined } from '../../../test/lint.js';

test.each([
  ['{{ a.Feature HD.codec }}', ['HD.codec']],
  ['{{ a[Feature HD] }}', ['a[Feature HD]']],
  ['{% for i in a | sort %}{% endfor %}', ['| sort']],
  ['{% for i in a.b c %}{% endfor %}', ['c']],
  ['{% if a == %}{% endif %}', ['==']],
  ['{{ a, b }}', [', b']],
  [
    "{% if not a and b['c d'] %}{% cycle 1, 2 %}{% endif %}{% for i in a reversed limit: 1 %}{{ a[ i ] }}{% endfor %}",
    [],
  ],
])('%j', (template, texts) => {
  expect(underlined('stray-token', template)).toEqual(texts);
});
