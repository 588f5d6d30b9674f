import { expect, test } from 'vitest';
import { underlined } from '../../../test/lint.js';
import { expectAdvice, expectFixed, withRoots } from '../../../test/mistakes.js';

test.each([
  ['{{ a | upcse | size }}', ['upcse']],
  ["{{ a | where_exp: 'i', 'i | sze' }}", ['sze']],
  ['{{ a | size }}', []],
])('%j', (template, texts) => {
  expect(underlined('unknown-filter', template)).toEqual(texts);
});

test("another language's name is fixed where the kind has all its filters", () => {
  expectAdvice('unknown-filter', '{{ a | upper }}', 'Liquid calls it "upcase"');
  expectFixed('unknown-filter', '{{ entity | length }}', '{{ entity | size }}', withRoots);
});
