import { expect, test } from 'vitest';
import { underlined } from '../../../test/lint.js';

test.each([
  ['{% include name %}', ['{% include name %}']],
  ['{{ a[b] }}', []],
])('%j', (template, texts) => {
  expect(underlined('analysis-gap', template)).toEqual(texts);
});
