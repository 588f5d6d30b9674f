import { expect, test } from 'vitest';
import { check, fix, shapeOfData } from '../src/index.js';
import { expectFixed, expectSuggested, inIf, withPartials } from './mistakes.js';

const partials = withPartials({ p: '{{ a }}', 'form/p': '' });

test.each([
  ['stray-token', "{% render 'p': a: 1 %}", "{% render 'p', a: 1 %}"],
  ['stray-token', "{% include 'p' : a: 1 %}", "{% include 'p' , a: 1 %}"],
  ['stray-token', "{% assign m = 'it's' %}", `{% assign m = "it's" %}`],
  ['syntax', "{{ a | default: 'it's on' | upcase }}", `{{ a | default: "it's on" | upcase }}`],
  ['syntax', "{{ 'it's' }}", `{{ "it's" }}`],
  ['stray-token', inIf("a == 'Rock'n'roll' or b"), inIf(`a == "Rock'n'roll" or b`)],
  ['syntax', '{% assign a = b | strip } -%}', '{% assign a = b | strip -%}'],
])('%s: fixes %j', (rule, wrong, right) => expectFixed(rule, wrong, right, partials));

test.each([
  ['{% include form/p %}', "{% include 'form/p' %}"],
  ['{% render form/p, a: 1 %}', "{% render 'form/p', a: 1 %}"],
])('suggests quotes in %j', (wrong, right) =>
  expectSuggested('stray-token', wrong, right, partials),
);

test('a block that is left open is reported where it starts', () => {
  expect(check('{% for a in b %}\n{% if a %}\nx\n{% endfor %}')).toMatchObject([
    {
      location: { line: 2, column: 1 },
      message: expect.stringMatching(/"if" is not closed.*line 4/),
    },
  ]);
});

test('so are two', () => {
  expect(check('{% for a in b %}\n{% if a %}\n{% unless c %}\n{% endfor %}')).toMatchObject([
    { location: { line: 3 }, message: expect.stringContaining('Nor is the "if" on line 2') },
  ]);
});

test('"Did you mean" is a suggestion', () => {
  const shape = shapeOfData({ user: { name: 'A', 'First name': 'B' } });
  expectSuggested('unknown-property', '{{ user.nmae }}', '{{ user.name }}', { shape });
  expectSuggested('unknown-property', '{{ user.Firstname }}', "{{ user['First name'] }}", {
    shape,
  });
  expectSuggested('unknown-filter', '{{ a | upcse }}', '{{ a | upcase }}');
  const inLoop = (name) => `{% for a in b %}{{ forloop.${name} }}{% endfor %}`;
  expectSuggested('unknown-property', inLoop('Last'), inLoop('last'));
});

test.each([
  '{% extends "base.html" %}{% if a %}{% elif b %}{% endif %}',
  '{{#each list}}{{{ a }}}{{/each}}',
  '{{${first_name}}} {% if a && b %}{% endif %}',
  '{% if ${gender} == "M" %}Sir{% endif %}',
  '{{custom_attribute.${plan}}}',
])('%j is of another language, and gets no fix', (template) => {
  expect(check(template)).not.toEqual([]);
  expect(fix(template).output).toBe(template);
});

test('each of several apostrophes is fixed, and code that touches a text is none', () => {
  const several = "{{ 'it's' }} and {{ a | append: 'Tom's' | append: 'Al's' }}";
  expect(fix(several)).toEqual({
    output: `{{ "it's" }} and {{ a | append: "Tom's" | append: "Al's" }}`,
    findings: [],
  });
  expect(
    check(
      `${inIf("a == 'x'or b == 'y'")}{% include 'p'a: 'b' %}{{ "it's" }}{{ 'a' }}'s'`,
      partials,
    ),
  ).toEqual([]);
});
