import { expect, test } from 'vitest';
import { check } from '../../index.js';
import { expectAdvice, expectFixed, inIf, withRoots } from '../../../test/mistakes.js';

test('fixes a string that is one known value', () => {
  expectFixed(
    'nested-output',
    inIf("entity.a == '{{ entity.b }}'"),
    inIf('entity.a == entity.b'),
    withRoots,
  );
});

test.each([
  ["{% assign x = 'Hi {{ a }}' %}", 'capture'],
  [inIf("a == '{{ b }}'"), 'Write b,'],
])('explains %j', (wrong, advice) => expectAdvice('nested-output', wrong, advice));

test.each([
  "{{ a | replace: '{{ b }}', c }}",
  "{{ a }}{{ '{{ a }}' }}",
  inIf("a contains '{{ b }}'"),
  "{{ a | append: '{{' }}",
])('accepts %j', (right) => expect(check(right)).toEqual([]));
