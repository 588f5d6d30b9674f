import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { underlined } from '../../../test/lint.js';
import { check } from '../../index.js';

test.each([
  ['{% if a %}x', ['{% if a %}']],
  ['{% if a %}{% for b in c %}', ['{% if a %}', '{% for b in c %}']],
  [
    '{% if a %}{% elseif b %}{% endif %}\n{% asign c = 1 %}',
    ['{% elseif b %}', '{% asign c = 1 %}'],
  ],
  ['{% if a && b %}x{% else %}y{% endif %}', ['&&']],
  ['{{ a[\\"b\\"] }}', ['\\"b\\"']],
  ['{% form %}{% endform %}', ['{% form %}']],
  ['{{ a\n{% nope %}', ['{{ a', '{% nope %}']],
  ['{% for %}{% endfor %}{% raw %}', ['{% for %}', '{% raw %}']],
  ['{{ "a \\" b" }} "\\"{{ a }}\\""', []],
])('%j', (template, texts) => {
  expect(underlined('syntax', template)).toEqual(texts);
});

test.each([
  ['{% for a %}{% endfor %}', 'Write it as in {% for item in list %}.'],
  ['{% liquid\n  assign a\n%}', 'Write it as in "assign title = name".'],
  ['{% if a %}{% else %}{% else %}{% endif %}', 'A block has only one "else".'],
  ['{% if a %}{% else %}{% elsif b %}{% endif %}', 'comes before the "else".'],
  ['{% if a %}{% endif a %}', 'An end tag has nothing after its name.'],
  ['{{ }}', 'as in {{ name | upcase }}.'],
])("LiquidJS's own error for %j is followed by the usual form", (template, advice) => {
  expect(check(template)).toMatchObject([{ message: expect.stringContaining(advice) }]);
});

test("an application's tag of the same name gets no such advice", () => {
  const liquid = new Liquid();
  liquid.registerTag('render', {
    parse() {
      throw new Error('it needs a component');
    },
    render: () => '',
  });
  expect(check('{% render %}', { liquid })).toMatchObject([{ message: 'It needs a component.' }]);
});
