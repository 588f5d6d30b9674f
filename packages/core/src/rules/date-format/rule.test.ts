import { expect, test } from 'vitest';
import { check } from '../../index.js';
import { expectAdvice, expectFixed } from '../../../test/mistakes.js';
import { Liquid } from 'liquidjs';

const dated = (format) => `{{ a | date: "${format}" }}`;

test.each([
  ['YYYY-MM-DD', '%Y-%m-%d', '2030-12-05'],
  ['dd/mm/yyyy', '%d/%m/%Y', '05/12/2030'],
  ['HH:MM:SS', '%H:%M:%S', '14:07:09'],
  ["yyyy-MM-dd'T'HH:mm:ss.SSS", '%Y-%m-%dT%H:%M:%S.%L', '2030-12-05T14:07:09.000'],
  ['MMMM D, YYYY h:mm A', '%B %-d, %Y %-I:%M %p', 'December 5, 2030 2:07 PM'],
  ['%Y-MM-DD', '%Y-%m-%d', '2030-12-05'],
  ['%Y-%M-%d', '%Y-%m-%d', '2030-12-05'],
  ['%H:%m', '%H:%M', '14:07'],
])('fixes %j', (wrong, right, printed) => {
  expectFixed('date-format', dated(wrong), dated(right));
  const liquid = new Liquid({ timezoneOffset: 0, locale: 'en-US' });
  expect(liquid.parseAndRenderSync(dated(right), { a: '2030-12-05T14:07:09Z' })).toBe(printed);
});

test('quotes a bare format', () =>
  expectFixed('date-format', '{{ a | date: YYYY-MM }}', "{{ a | date: '%Y-%m' }}"));

test.each([
  ['hh:mm', '%H:%M'],
  ['Y-m-d', '%Y-%m-%d'],
  ['YYYY-MM-DDZ', '%Y-%m-%dZ'],
  ['short', '%Y-%m-%d'],
])('explains %j', (wrong, advice) => expectAdvice('date-format', dated(wrong), advice));

test.each(['%Y-%m-%dT%H:%M:%SZ', '%d de %B', '%s', '%Y%m%d%H%M'])('accepts %j', (right) => {
  expect(check(dated(right))).toEqual([]);
});

test("leaves an application's own filter alone", () => {
  const liquid = new Liquid();
  liquid.registerFilter('date', String);
  expect(check(dated('YYYY'), { liquid }).filter(({ rule }) => rule === 'date-format')).toEqual([]);
});
