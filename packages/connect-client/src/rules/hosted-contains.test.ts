import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

test.each([
  ["{% if entity.slug contains 'a' %}{% endif %}", ['contains']],
  ["{% if entity.slug == 'contains' %}{% endif %}", []],
])('%j', (template, texts) => {
  expect(underlined('hosted-contains', template)).toEqual(texts);
});
