import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { check } from '../src/index.js';

const found = (template, options) =>
  check(template, options).map(({ rule, location }) => `${location.line} ${rule}`);

test('other rules still run around syntax errors', () => {
  expect(found('{{ a | upcse }}\n{% if %}\n{{ b c }}{% endif %}\n{% nope %}')).toEqual([
    '1 unknown-filter',
    '2 syntax',
    '3 stray-token',
    '4 syntax',
  ]);
});

test.each([
  [
    '{% # pipette-disable-next-line unknown-filter %}\n{{ a | x }}\n{{ a | x }}',
    ['3 unknown-filter'],
  ],
  ['{{ a | x }}{% # pipette-disable-line -- known %}', []],
  [
    '{%- # pipette-disable unknown-filter -%}\n{{ a | x }}{% # pipette-enable %}\n{{ a | x }}',
    ['3 unknown-filter'],
  ],
  ['{% # pipette-disable stray-token, unknown-filter %}\n{{ a | x }}', ['1 unused-disable']],
  [
    '{% liquid\n  # pipette-disable-next-line unknown-filter\n  echo b | upcse\n  echo b | x\n%}',
    ['4 unknown-filter'],
  ],
  [
    '{% liquid\n# pipette-disable\necho a | x\n# pipette-enable\necho a | x %}',
    ['5 unknown-filter'],
  ],
  ['{% liquid # pipette-disable-line\n  echo a | x\n%}', ['1 unused-disable', '2 unknown-filter']],
  ['{% # pipette-disable-next-line %}\n{{ a\n | x\n | y }}\n{{ a | x }}', ['5 unknown-filter']],
  ['{{ a\n | x\n}}{% # pipette-disable-line unknown-filter -%}', []],
])('disable comments: %j', (template, findings) => {
  expect(found(template)).toEqual(findings);
});

test('severities can be changed', () => {
  const severities = { 'stray-token': 'warning', 'unknown-filter': 'off' };
  expect(check('{{ a b | x }}', { severities })).toMatchObject([
    { rule: 'stray-token', severity: 'warning' },
  ]);
});

test('a finding in a partial has that file', () => {
  const liquid = new Liquid({ templates: { p: '{% if %}' } });
  expect(check("{% render 'p' %}", { liquid, file: 't' })).toContainEqual(
    expect.objectContaining({ rule: 'syntax', location: expect.objectContaining({ file: 'p' }) }),
  );
});

test.each(['gap', 'error'])('a broken partial is the only finding, as a %s', (missingPartial) => {
  const liquid = new Liquid({ templates: { bad: '{% if %}', good: '{{ a }}' } });
  const template = "{% render 'good' %}{% render 'bad' %}{% render 'good' %}";
  expect(check(template, { liquid, missingPartial })).toMatchObject([
    { rule: 'syntax', location: { file: 'bad' } },
  ]);
});

test('partials that the caller does not follow are still gaps', () => {
  expect(found("{% render 'p' %}", { partials: false })).toEqual(['1 analysis-gap']);
});

test('a crashed rule is a failure of the environment', () => {
  const kind = { name: 'k', rules: [{ name: 'bad', check: () => [].boom() }] };
  expect(() => check('', { kind })).toThrow(
    expect.objectContaining({
      fault: 'environment',
      message: expect.stringContaining('"bad" crashed'),
    }),
  );
});
