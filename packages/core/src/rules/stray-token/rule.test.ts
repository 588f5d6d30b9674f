import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { check, fix } from '../../index.js';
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

test.each([
  ['{% assign a = "50%}" %}{{ a }}', '50%}'],
  ["{% if v == '%}' or v == '{% x %}' %}no{% else %}yes{% endif %}", 'yes'],
  ["{% echo 'a' | append: '%}' %}", 'a%}'],
  ["{% liquid\n  assign a = '5%}'\n  echo a\n%}", '5%}'],
  ["{% case '%}' %}{% when '%}' %}yes{% endcase %}", 'yes'],
])('a tag that ends inside a string is found and repaired: %j', (template, meant) => {
  const [finding] = check(template);
  expect(finding).toMatchObject({
    severity: 'error',
    message: expect.stringContaining('inside these quotes'),
  });
  const { output, findings } = fix(template);
  expect(findings).toEqual([]);
  expect(new Liquid().parseAndRenderSync(output)).toBe(meant);
});

test.each([
  "{{ '50%}' }}",
  "{% assign a = 'x %}{% assign b = ',' %}",
  "{% # it's %}{% assign b = 'c' %}",
  "{% raw %}{% assign a = '%}' %}{% endraw %}",
])('%j has no string that holds the end of a tag', (template) => {
  expect(fix(template).output).toBe(template);
});
