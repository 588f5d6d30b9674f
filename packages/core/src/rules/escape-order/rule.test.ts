import { underlinedBy } from '@liquid-pipette/fixtures';
import { expect, test } from 'vitest';
import { expectSuggested } from '../../../test/mistakes.js';
import { check } from '../../index.js';

test.each([
  ['{{ v | escape | truncate: 9 }}', '{{ v | truncate: 9 | escape }}'],
  ['{{ v | xml_escape | strip | upcase -}}', '{{ v | strip | upcase | xml_escape -}}'],
  [
    '{{ v | escape | slice: 0, 3 | append: "<br>" }}',
    '{{ v | slice: 0, 3 | escape | append: "<br>" }}',
  ],
  ["{{ v | escape | split: ';' | first }}", "{{ v | split: ';' | first | escape }}"],
  [`{{ v | escape | remove: "'" }}`, `{{ v | remove: "'" | escape }}`],
  ['{{ v | url_encode | truncate: 9 }}', '{{ v | truncate: 9 | url_encode }}'],
  ["{{ v | append: ' &amp; co' | escape }}", "{{ v | escape | append: ' &amp; co' }}"],
  [
    "{{ v | strip | prepend: '&#169; ' | escape }}",
    "{{ v | strip | escape | prepend: '&#169; ' }}",
  ],
])('moves the escaping of %j', (wrong, right) => expectSuggested('escape-order', wrong, right));

test.each([
  ['{% assign t = v | escape %}{% assign u = t | truncate: 9 %}{{ u }}{{ u }}', ['truncate']],
  ['{% capture t %}{{ v | escape }}{% endcapture %}{{ t | upcase }}', ['upcase']],
  ['{{ v | escape | first }}', ['first']],
  ['{{ v | escape | downcase | capitalize | truncatewords: 2 | strip }}', []],
  ["{{ v | escape | split: ',' | slice: 0, 2 | last }}", []],
  ["{{ v | escape | replace: '&#39;', '&apos;' | replace: ' ', '_' }}", []],
  [
    '{% capture t %}{% for i in a %}{{ i | escape }},{% endfor %}{% endcapture %}{{ t | slice: 0, n }}',
    [],
  ],
  ["{{ v | append: '&amp;' | escape_once }}{{ v | replace: '&amp;', '&' | escape }}", []],
  ["<description>{{ v | append: '&nbsp;' | escape }}</description>", []],
  ['{{ v | json | slice: 1, 9 }}{{ v | url_encode | upcase }}', []],
])('%j', (template, texts) => {
  expect(underlinedBy('escape-order', template, check(template))).toEqual(texts);
});
