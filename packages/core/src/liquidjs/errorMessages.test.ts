import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { isOverParseLimit, missingPartialOf, withoutPosition } from './errorMessages.js';

function errorOf(source, file) {
  const liquid = new Liquid({ templates: {}, parseLimit: 50 });
  try {
    liquid.renderSync(liquid.parse(source, file));
  } catch (error) {
    return error;
  }
}

test('a text over the parse limit is told from other errors', () => {
  expect(isOverParseLimit(errorOf('x'.repeat(51)))).toBe(true);
  expect(isOverParseLimit(errorOf('{% nope %}'))).toBe(false);
});

test('a missing partial is named', () => {
  expect(missingPartialOf(errorOf("{% render 'a b' %}"))).toBe('"a b"');
  expect(missingPartialOf(errorOf('{% nope %}'))).toBeUndefined();
});

test.each([undefined, 'a, b.liquid'])('the position is taken off, with the file %s', (file) => {
  expect(withoutPosition(errorOf('{% nope %}', file))).toBe('tag "nope" not found');
});
