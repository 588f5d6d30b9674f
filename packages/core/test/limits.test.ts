import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { analyze, check, render, renderSync } from '../src/index.js';

const times = (count, statement) =>
  Array.from({ length: count }, (_, at) => statement.replaceAll('#', at)).join('');
const EMPTY = "{% assign all = '' | split: ',' %}";
const data = {
  text: 'x'.repeat(9_000_000),
  wide: 'ж'.repeat(9_000_000),
  list: new Array(9_000_000).fill(0),
};
const templates = {
  again: "{% assign mine = text | append: '.' %}{% render 'again', text: text %}",
  open: "{% capture c %}{{ text }}{% include 'open' %}{% endcapture %}",
  drops: "{% assign mine = text | append: '.' %}",
};
const run = (template, options = {}) =>
  renderSync(template, {
    liquid: new Liquid({ templates }),
    data,
    limits: { renderMs: 100_000 },
    ...options,
  }).output;

describe('what a render holds at one time', () => {
  const manyTexts = times(20, "{% assign a# = text | append: '#' %}");

  test.each([
    ['texts', manyTexts],
    ['captures', times(20, '{% capture a# %}{{ text }}#{% endcapture %}')],
    ['lists', times(8, '{% assign a# = list | push: # %}')],
    [
      'texts in a list',
      `${EMPTY}{% for i in (1..99) %}{% assign t = text | append: i %}{% assign all = all | push: t %}{% endfor %}`,
    ],
    [
      'lists in a list',
      `${EMPTY}{% for i in (1..99) %}{% assign l = list | push: i %}{% assign all = all | push: l %}{% endfor %}`,
    ],
    ['the variables of partials', "{% render 'again', text: text %}"],
    ['open captures', "{% include 'open' %}"],
    [
      'the ranges of loops',
      times(8, '{% for i in (1..9000000) %}') + times(8, '{% break %}{% endfor %}'),
    ],
    [
      'the copies of loops',
      `{% assign l = list | push: 1 %}${times(8, '{% for i in l reversed %}')}${times(8, '{% break %}{% endfor %}')}`,
    ],
    ['the ranges of one statement', `{% render 'drops'${times(8, ', a#: (1..9000000)')} %}`],
    ['the parts of a split', "{{ wide | split: '' | size }}"],
    ['a sort', '{{ list | sort | size }}'],
    ['a set', '{{ list | uniq | size }}'],
    ['groups', "{{ list | group_by: 'size' | size }}"],
  ])('is limited: %s', (_name, template) => {
    expect(() => run(template)).toThrow(/:1:\d+: .*at one time.*256 MB.*"valueLength"/);
  });

  test.each([
    [
      'one variable',
      "{% for i in (1..500) %}{% assign t = text | append: '.' %}{% endfor %}{{ t.size }}",
    ],
    [
      'one capture',
      '{% for i in (1..500) %}{% capture t %}{{ text }}.{% endcapture %}{% endfor %}{{ t.size }}',
    ],
    ['a chain of filters', `{{ text ${times(50, "| append: '' ")}| append: '.' | size }}`],
    [
      'partials that have ended',
      "{% for i in (1..500) %}{% render 'drops', text: text %}{% endfor %}{{ text.size | plus: 1 }}",
    ],
    [
      'names for the data',
      `${times(50, '{% assign a# = text %}{% assign b# = list %}')}{{ a0 | append: '.' | size }}`,
    ],
    [
      'names for one list',
      `{% assign l = list | push: 1 %}${times(50, '{% assign a# = l %}')}${times(5, "{% assign t = text | append: '' %}")}{{ l.size }}`,
    ],
  ])('is not all that it makes: %s', (_name, template) => {
    expect(run(template)).toBe('9000001');
  });

  test('a list may be built item by item', () => {
    const template = `${EMPTY}{% for i in (1..9000) %}{% assign all = all | push: i %}{% endfor %}{{ all.size }}`;
    expect(run(template)).toBe('9000');
  });

  test('the limit rises with valueLength, and does not fall with it', () => {
    expect(run(`${manyTexts}ok`, { limits: { valueLength: 20_000_000 } })).toBe('ok');
    expect(
      run(`${times(5000, '{% assign a# = (1..9) %}')}ok`, { limits: { valueLength: 9 } }),
    ).toBe('ok');
  });
});

test.each([
  "{% include 'long' %}",
  "{% render 'long' %}",
  "{% layout 'long' %}",
  '{% include name %}',
])('a partial over the limit is a plain error in %s', async (template) => {
  const liquid = new Liquid({ templates: { long: 'x'.repeat(101) }, parseLimit: 100 });
  const options = { liquid, data: { name: 'long' } };
  const message = expect.stringContaining('"long" is longer than the limit of 100 characters');
  await expect(render(template, options)).rejects.toMatchObject({
    diagnostics: [{ rule: 'limit', message, location: { line: 1 } }],
  });
  if (!template.includes('long')) return;
  expect(await check(template, { liquid })).toMatchObject([{ severity: 'error', message }]);
  expect((await analyze(template, { liquid })).gaps).toMatchObject([{ message }]);
});

test("an escape that changes nothing still counts towards the engine's memoryLimit", () => {
  const liquid = new Liquid({ memoryLimit: 10 });
  const print = (name) =>
    renderSync('<a>{{ name | escape }}</a>', { liquid, file: 't.xml', data: { name } }).output;
  expect(print('x'.repeat(10))).toBe('<a>xxxxxxxxxx</a>');
  expect(() => print('x'.repeat(11))).toThrow('Memory alloc limit exceeded');
});
