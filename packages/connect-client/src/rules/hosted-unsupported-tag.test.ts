import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

test.each([
  ['{% increment a %}', ['{% increment a %}']],
  ['{% comment %}{% cycle 1 %}{% endcomment %}{% # note %}', []],
])('%j', (template, texts) => {
  expect(underlined('hosted-unsupported-tag', template)).toEqual(texts);
});
