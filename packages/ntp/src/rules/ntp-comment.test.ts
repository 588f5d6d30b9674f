import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

test.each([
  ['{# some words #}{# TODO #}', ['{# some words #}', '{# TODO #}']],
  ["{# a or b #}{# a | upcase #}{# 'two words' #}{% raw %}{# x y #}{% endraw %}", []],
])('%j', (template, texts) => {
  expect(underlined('ntp-comment', template)).toEqual(texts);
});
