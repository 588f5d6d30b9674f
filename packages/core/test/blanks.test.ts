import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { renderSync } from '../src/index.js';

const data = { n: 4, zero: 0, text: '', none: null, list: [] };
const liquid = new Liquid({ templates: { p: '{{ t }}' } });
const severities = { 'blank-output': 'warning' };

describe.each(['t.txt', 't.csv'])('in %s', (file) => {
  const messages = (template) =>
    renderSync(template, { liquid, file, data, severities }).warnings.map(({ message }) => message);

  test.each([
    ['{{ x }}', '{{ x }} printed nothing'],
    ['PT{{ x | round }}S', '{{ x | round }} printed "0", because x has no value'],
    ['{{ none | plus: 1 | append: "s" }}', 'printed "1s", because none has'],
    ['{{ text | times: 2 }}', 'because text has'],
    ['{{ list | first | abs }}', 'because list has'],
    ['{{ n | divided_by: x.y }}', 'printed "Infinity", because x.y has'],
    ['{{ n | default: 1 | times: x }}', 'because x has'],
    [
      '{% assign s = x | round %}{% assign t = s | plus: n %}{{ n }}{{ t }}',
      '{{ t }} printed "4", because x has',
    ],
    ['{% assign x = x | round %}{% echo x %}', 'because x has'],
    ["{% assign s = x | ceil %}{% render 'p', t: s %}", '{{ t }} printed "0"'],
    ["{% assign t = x | floor %}{% include 'p' %}", '{{ t }} printed "0"'],
  ])('%j is a blank', (template, message) => {
    expect(messages(template)).toEqual([expect.stringContaining(message)]);
    expect(() => renderSync(template, { liquid, file, data, strict: true })).toThrow(message);
  });

  test.each([
    '{{ zero | round }}{{ n | minus: 4 }}',
    '{{ x | size }}{{ x | size | plus: 1 }}',
    '{{ x | default: 0 | round }}{{ x | round | default: 0 }}{{ x | times: 2 | at_least: 1 }}',
    '{% if x %}{{ x | round }}{% endif %}',
    '{% assign s = x | round %}{% if x %}{{ s }}{% endif %}{{ zero }}',
    '{% assign s = x | round %}{% assign s = zero %}{{ s }}',
    '{% for i in (1..2) %}{% assign count = count | plus: 1 %}{% endfor %}{{ count }}',
    "{% assign t = x | round %}{% render 'p', t: zero %}",
  ])('%j is none', (template) => {
    expect(messages(template)).toEqual([]);
  });
});

test('plain Liquid reports blanks only when asked', () => {
  const template = '{{ x }}{{ x | round }}';
  expect(renderSync(template, { data })).toEqual({ output: '0', warnings: [] });
  expect(() => renderSync(template, { data, severities: { 'blank-output': 'error' } })).toThrow(
    'printed nothing',
  );
});
