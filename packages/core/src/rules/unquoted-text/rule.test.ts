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
  [inIf('entity.slug == Pilot'), inIf("entity.slug == 'Pilot'")],
  ['{{ entity.name | default: Untitled }}', "{{ entity.name | default: 'Untitled' }}"],
])('fixes %j where the roots are known', (wrong, right) =>
  expectFixed('unquoted-text', wrong, right, withRoots),
);

test.each([
  [inIf('entity.slug == pilot'), inIf("entity.slug == 'pilot'")],
  ['{{ entity.a[global].b }}', "{{ entity.a['global'].b }}"],
  [
    "{{ entity.a | where_exp: 'i', 'i.n == pilot' | size }}",
    `{{ entity.a | where_exp: 'i', 'i.n == "pilot"' | size }}`,
  ],
])('the word in %j may be an argument', (wrong, right) =>
  expectSuggested('unquoted-text', wrong, right, withRoots),
);

test.each([
  ['{{ a | append: .xml }}', "{{ a | append: '.xml' }}"],
  [inIf('a > 2024-01-31'), inIf("a > '2024-01-31'")],
])('fixes %j in any kind', (wrong, right) => expectFixed('unquoted-text', wrong, right));

test('has no fix in a file that takes arguments', () => {
  expectAdvice('unquoted-text', '{{ item.name | default: other }}', "'other'", withRoots);
});

test.each([
  [inIf('a == pilot'), {}],
  [`{% assign pilot = 1 %}${inIf('entity.a == pilot')}`, withRoots],
  [`{% assign pilot = 1 %}${inIf('entity.a == pilto')}`, withRoots],
  [inIf('entity.a == houseId'), withRoots],
])('leaves %j alone', (template, options) => expect(check(template, options)).toEqual([]));
