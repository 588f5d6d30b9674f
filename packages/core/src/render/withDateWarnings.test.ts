import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { renderSync } from './compile.js';

const liquid = new Liquid();
const DAY = "{{ d | date: '%Y-%m-%d' }}";
const messages = (template, d) => {
  const { output, warnings } = renderSync(template, { data: { d } });
  expect(output).toBe(liquid.parseAndRenderSync(template, { d }));
  return warnings.map(({ message }) => message);
};

test.each([
  ['03/04/2025', /^"03\/04\/2025" is ambiguous.* "date" turned it into "2025-03-04"/],
  ['3.4.25 10:00', /ambiguous/],
  ['25/12/2025', /order.* left it as it is/],
  ['Season 2', /not a date/],
  ['Marvel 2025', /not a date/],
  ['Episode 3 May 2025', /not a date/],
  ['TBA', /not a date/],
  ['1.5', /not a date/],
  ['May 4', /no year/],
  ['2025', /seconds since 1970/],
  [2025, /seconds since 1970/],
  ['20250403', /seconds since 1970/],
  [1743638400000, /too large/],
  ['2025-02-30', /not a day of the calendar/],
  ['31 April 2025', /not a day of the calendar/],
  ['2025-13-01', /not a day of the calendar/],
])('%j keeps the result of LiquidJS, with a warning', (value, message) => {
  expect(messages(DAY, value)).toEqual([expect.stringMatching(message)]);
});

test.each([
  ...[
    '2025-04-03',
    '2024-02-29T10:00:00.5+02:00',
    '2025-04-03 10:00:00 -0500',
    '2025/4/3',
    '2025-04',
  ],
  ...[
    '12/25/2025',
    '04/04/2025',
    '3 Sept 2025',
    'March 14, 2016 9:30 PM',
    'April 2025',
    '3-Apr-2025',
  ],
  ...['Thu, 03 Apr 2025 10:00:00 GMT', 'Thu Apr 03 2025 10:00:00 GMT+0200 (Central European Time)'],
  ...[1743638400, '1743638400', 0, new Date(5), '', null, undefined],
])('%j is clear', (value) => {
  expect(messages(DAY, value)).toEqual([]);
});

test('seconds under a format with no day are a duration', () => {
  expect(messages("{{ d | date: '%H:%M:%S' }}", 2025)).toEqual([]);
});

test.each([
  '{% for i in (1..3) %}{{ d | date_to_string }}{% endfor %}',
  '{% assign x = d | strip | date_to_xmlschema %}{{ x }}',
  "{% liquid\necho d | date: '%Y' %}",
  "{% if d | date: '%Y' %}y{% endif %}",
])('%j warns once', (template) => {
  expect(messages(template, 'Season 2')).toHaveLength(1);
});

test('the warning has a place, and can be made an error', () => {
  const options = { data: { d: 'TBA' }, file: 'a.xml', severities: { 'unclear-date': 'error' } };
  expect(() => renderSync(`<a>\n${DAY}</a>`, options)).toThrow(/^a.xml:2:1: "TBA"/);
});
