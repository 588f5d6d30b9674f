import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

test.each([
  ['{% if a %}x', ['{% if a %}']],
  ['{% if a %}{% for b in c %}', ['{% if a %}', '{% for b in c %}']],
  [
    '{% if a %}{% elseif b %}{% endif %}\n{% asign c = 1 %}',
    ['{% elseif b %}', '{% asign c = 1 %}'],
  ],
  ['{% if a && b %}x{% else %}y{% endif %}', ['& b']],
  ['{{ a[\\"b\\"] }}', ['\\"b\\"']],
  ['{% form %}{% endform %}', ['{% form %}']],
  ['{{ a\n{% nope %}', ['{{ a', '{% nope %}']],
  ['{% for %}{% endfor %}{% raw %}', ['{% for %}', '{% raw %}']],
  ['{{ "a \\" b" }} "\\"{{ a }}\\""', []],
])('%j', (template, texts) => {
  expect(underlined('syntax', template)).toEqual(texts);
});
