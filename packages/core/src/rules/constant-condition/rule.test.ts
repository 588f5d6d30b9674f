import { expect, test } from 'vitest';
import { check } from '../../index.js';
import { expectAdvice, expectFixed, inIf } from '../../../test/mistakes.js';

test.each([
  ["a == 'x' or 'y' or 'z'", "a == 'x' or a == 'y' or a == 'z'"],
  ['a != 1 and 2', 'a != 1 and a != 2'],
  ["a contains 'x' or 'y'", "a contains 'x' or a contains 'y'"],
  ['a == nil or blank', 'a == nil or a == blank'],
  ['a > 1 and < 5', 'a > 1 and a < 5'],
])('fixes %j', (wrong, right) => expectFixed('constant-condition', inIf(wrong), inIf(right)));

test.each([
  ["a != 'x' or 'y'", "a != 'x' and a != 'y'"],
  ['a == 1 and b == 2 or 3', 'always true'],
  ["a != 'x' or a != 'y'", 'always true'],
  ["a == 'x' and a == 'y'", 'always false'],
  ["'a.b' == 'x'", 'write a.b with no quotes'],
  ['a | size', 'always true'],
])('explains %j', (wrong, advice) => expectAdvice('constant-condition', inIf(wrong), advice));

test.each([
  '{% unless a == 1 or 2 %}{% endunless %}',
  '{% if b %}{% elsif a == 1 or 2 %}{% endif %}',
  '{% liquid\n  if a == 1 or 2\n  endif\n%}',
  "{{ b | where_exp: 'a', 'a == 1 or 2' | size }}",
])('is found in %j', (wrong) =>
  expectFixed('constant-condition', wrong, wrong.replace('or 2', 'or a == 2')),
);

test.each([
  "a == 'x' or b",
  'a == 1 or false',
  "a != 'x' or b != 'y'",
  `a == 'x' and a == "x"`,
  "'x,y' contains a",
  '1 == 1',
])('accepts %j', (right) => expect(check(inIf(right))).toEqual([]));
