import { defaultOperators, Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { check } from '../../index.js';
import {
  expectAdvice,
  expectFixed,
  expectSuggested,
  inIf,
  withRoots,
} from '../../../test/mistakes.js';

test.each([
  [inIf('a <> 1'), inIf('a != 1')],
  ["{{ a or 'x' }}", "{{ a | default: 'x' }}"],
])('fixes %j', (wrong, right) => expectFixed('foreign-syntax', wrong, right));

test.each([
  [inIf('entity == True'), inIf('entity == true')],
  [inIf('entity == None'), inIf('entity == nil')],
  ['{{ entity?.b }}', '{{ entity.b }}'],
  [
    '{% for i in entity %}{{ loop.index }}{% endfor %}',
    '{% for i in entity %}{{ forloop.index }}{% endfor %}',
  ],
])('fixes %j only where the data cannot have the name', (wrong, right) => {
  expectFixed('foreign-syntax', wrong, right, withRoots);
  expectSuggested('foreign-syntax', wrong, right);
});

test('a name may be an argument of a partial, a key of the data, or of another dialect', () => {
  const inLoop = (name) => `{% for i in entity %}{{ ${name}.index }}{% endfor %}`;
  expectSuggested('foreign-syntax', inLoop('loop'), inLoop('forloop'), {
    ...withRoots,
    file: '_p',
  });
  expectSuggested('foreign-syntax', '{{ a.size-1 }}', '{{ a.size | minus: 1 }}');
  expectSuggested('syntax', '{{ ${a} | upcase }}', '{{ a | upcase }}');
});

test.each([
  [inIf('a == b | downcase'), 'assign value = b | downcase'],
  [inIf('1 < a < 5'), '1 < a and a < 5'],
  ['{{ a or b }}', 'a | default: b'],
  ['{% for i in (0..a.size-1) %}{% endfor %}', 'a.size | minus: 1'],
])('explains %j', (wrong, advice) => expectAdvice('foreign-syntax', wrong, advice));

test.each([
  [inIf('a = = 1'), inIf('a == 1')],
  [inIf('a > = 1 AND b ≠ 2'), inIf('a >= 1 and b != 2')],
  ['{{ a ~ b }}', '{{ a | append: b }}'],
  ['{% assign n *= 2 %}', '{% assign n = n | times: 2 %}'],
  ['{% assign n ++ %}', '{% assign n = n | plus: 1 %}'],
  ['{% for (const i of a) %}{% endfor %}', '{% for i in a %}{% endfor %}'],
])('fixes %j, which LiquidJS refuses', (wrong, right) => expectFixed('syntax', wrong, right));

test.each([
  ['stray-token', inIf("a startswith 'x'"), 'Use "contains"'],
  ['stray-token', inIf('a is b'), 'Compare with "=="'],
  ['stray-token', inIf('a ÷ 2 > 1'), 'a | divided_by: 2'],
  ['syntax', inIf("a == ('x' or 'y')"), "a == 'x' or a == 'y'"],
  ['syntax', '{{ a.substr(0, 3) }}', '| slice: 0, 3'],
  ['syntax', '{{ a | strip upcase }}', 'Write "| upcase"'],
  ['syntax', '{% assign a.b = 1 %}', 'Assign to a plain name'],
  ['syntax', '{% for k, v in a %}{% endfor %}', 'one name for its item'],
])('explains the %s in %j', (rule, wrong, advice) => expectAdvice(rule, wrong, advice));

test.each([
  inIf("a | has: 'x'"),
  inIf('in and is'),
  inIf("a not contains 'x'"),
  '{{ a-b }}{{ a.b? }}{{ a | slice: 0, -1 }}{{ a[-1] }}{{ loop.index }}',
  '{% assign x = a or b %}{% assign None = 1 %}{{ None }}',
  '{% raw %}{{ a + 1 }}{% endraw %}{% comment %}{% if a <> 1 %}{% endcomment %}',
])('accepts %j', (right) => expect(check(right)).toEqual([]));

test('accepts the operators and groups that the engine has', () => {
  const operators = { ...defaultOperators, in: (item, list) => list.includes(item) };
  const liquid = new Liquid({ operators, groupedExpressions: true });
  expect(check(inIf('a in b') + inIf('(a | size) > 1 and (b or c)'), { liquid })).toEqual([]);
});
