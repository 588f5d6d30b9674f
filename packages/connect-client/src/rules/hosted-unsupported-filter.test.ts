import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

test.each([
  ["{{ entity.name | slugify | join | strip: 'a' }}", ['slugify', 'join', 'strip']],
  ["{{ entity.name | truncate: 5 | truncate: 5, '' | nonsense }}", []],
])('%j', (template, texts) => {
  expect(underlined('hosted-unsupported-filter', template)).toEqual(texts);
});
