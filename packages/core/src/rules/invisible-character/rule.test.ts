import { expect, test } from 'vitest';
import { check } from '../../index.js';
import { expectFixed, expectSuggested, inIf, inWhen } from '../../../test/mistakes.js';

test.each([
  [inIf("a == 'Low\u00a0Tide'"), inIf("a == 'Low Tide'")],
  [inWhen("'x\u200b'"), inWhen("'x'")],
  ["{{ a['\ufeffx'] }}", "{{ a['x'] }}"],
  ["{{ a | where: 'n', 'x\u2009y' | size }}", "{{ a | where: 'n', 'x y' | size }}"],
])('the data may have what %j has', (wrong, right) =>
  expectSuggested('invisible-character', wrong, right),
);

test.each([
  ['{{ a\u200b.b }}', '{{ a.b }}'],
  ['{{ a | \u2060upcase }}', '{{ a | upcase }}'],
])('fixes %j', (wrong, right) => expectFixed('invisible-character', wrong, right));

test.each([
  "{{ a | replace: '\u00a0', ' ' | append: '\u00a0km' }}",
  inIf("a\u00a0== 'x'"),
  inIf("a contains '\u00a0'"),
  inIf("a == '東京\u3000物語' or a == '👩\u200d🚀'"),
])('accepts %j', (right) => expect(check(right)).toEqual([]));
