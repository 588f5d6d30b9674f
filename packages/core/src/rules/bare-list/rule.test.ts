import { expect, test } from 'vitest';
import { underlined } from '../../../test/shapes.js';

test.each([
  [
    "{{ order.notes }}{{ order.notes | default: 'none' }}",
    ['order.notes', "order.notes | default: 'none'"],
  ],
  ["{% assign skus = order.lines | map: 'sku' %}{{ skus }}{{ skus | upcase }}", ['skus', 'upcase']],
  ["{{ order.status | split: '-' }}", ["order.status | split: '-'"]],
  [
    "{{ order.notes | join: '' }}{{ order.notes | first }}{{ order.notes | json }}{{ order.extra.any }}",
    [],
  ],
  ['{{ order.status | slice: 0, 2 }}{{ order.lines }}{{ order.notes | mine }}', []],
])('%j', (template, texts) => {
  expect(underlined('bare-list', template)).toEqual(texts);
});
