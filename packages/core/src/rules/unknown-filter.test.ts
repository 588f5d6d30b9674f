import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

test.each([
  ['{{ a | upcse | size }}', ['upcse']],
  ["{{ a | where_exp: 'i', 'i | sze' }}", ['sze']],
  ['{{ a | size }}', []],
])('%j', (template, texts) => {
  expect(underlined('unknown-filter', template)).toEqual(texts);
});
