import { expect, test } from 'vitest';
import { check } from '../../index.js';
import { expectFixed, expectSuggested, withRoots } from '../../../test/mistakes.js';

const ntp = {
  kind: {
    ...withRoots.kind,
    engineOptions: { outputDelimiterLeft: '{#', outputDelimiterRight: '#}' },
  },
};

test.each([
  ['{ a.b }}', '{{ a.b }}'],
  ['{"t": "{ a | upcase }}"}', '{"t": "{{ a | upcase }}"}'],
  ['{ { entity.b } }', '{{ entity.b }}', withRoots],
  ['{ % assign a = 1 %}', '{% assign a = 1 %}', withRoots],
  ['{entity.name}', '{{entity.name}}', withRoots],
  ['${entity.name}', '{{entity.name}}', withRoots],
  ['entity.name }}', '{{ entity.name }}', withRoots],
  ['{"a": { entity.id #}}', '{"a": {# entity.id #}}', ntp],
])('fixes %j', (wrong, right, options = {}) => expectFixed('missing-brace', wrong, right, options));

test.each([
  ['{ a | upcase }', '{{ a | upcase }}'],
  ['{ { a.b } }', '{{ a.b }}'],
  ['{ % assign a = 1 %}', '{% assign a = 1 %}'],
])('%j may be meant as text', (wrong, right) => expectSuggested('missing-brace', wrong, right));

test.each([
  ['{"a":{"b":{{ a.b }}}}'],
  ['@media print{a{width:100%}} a{layout: 100%}'],
  ['if (a) { if (b) { return }} x = {a: { b }}; `${a.b}`'],
  ['{% raw %}{ a.b }}{% endraw %}{% comment %}{ a.b }}{% endcomment %}'],
  ['{"a":{"b":"{{name}}_{source.audio[0].channels}","c":"{{ entity.id }}"}}', ntp],
])('accepts %j', (right, options = {}) => expect(check(right, options)).toEqual([]));
