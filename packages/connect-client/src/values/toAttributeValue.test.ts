import { expect, test } from 'vitest';
import { toAttributeValue } from './toAttributeValue.js';

test.each([
  ['Boolean', 'False', false],
  ['Boolean', ' TRUE ', true],
  ['Boolean', 0, false],
  ['Boolean', 'Yes', true],
  ['Number', '012', 12],
  ['Number', '-1.50', -1.5],
  ['Number', ' ', ''],
  ['Number', '9007199254740993', '9007199254740993'],
  ['Date', '2024-02-29', '2024-02-29'],
  ['Date', '2025-04-03 10:00', '2025-04-03 10:00'],
  ['Date', '20250403', '2025-04-03'],
  ['Date', 20250403, '2025-04-03'],
  ['Date', '2025/4/3', '2025-04-03'],
  ['Date', '3 April 2025', '2025-04-03'],
  ['Date', 'Thu, 03 Apr 2025 10:00:00 +0200', '2025-04-03T08:00:00.000Z'],
  ['Date', new Date('2025-04-03'), '2025-04-03'],
  ['Array', '["a", 12345678901234567890]', ['a', '12345678901234567890']],
  ['String', ' 007 ', ' 007 '],
  ['String', 1984, '1984'],
  ['File', 7, '7'],
  ['UIComponent', { a: 1 }, { a: 1 }],
  ['Date', null, null],
])('%s %j is %j', (type, given, value) => {
  expect(toAttributeValue(type, given)).toEqual({ value });
});

test.each([
  ['Boolean', ['maybe', 2, ['true']], /Write true or false/],
  ['Number', ['1,5', '1 500', '0x1F', '12 min', '1e999', true, [1], NaN], /with a point/],
  ['Date', ['2025-02-30', '2025-13-01', '20250230'], /not a day of the calendar/],
  ['Date', ['03/04/2025', '3.4.25'], /the day or the month/],
  [
    'Date',
    ['2025', 2025, '2025-04', 'April 2025', 'May 4', 'Season 2', '03042025', '2025-04-03T25:00'],
    /not a date/,
  ],
  ['Array', ['Drama, Comedy', '{}', 5], /not a list/],
  ['String', [{}, ['a']], /not text/],
  ['String', [2 ** 60], /too long/],
])('%s refuses %j', (type, values, problem) => {
  for (const given of values) expect(toAttributeValue(type, given).problem).toMatch(problem);
});
