import { check, liquidKind, renderSync } from '@liquid-pipette/core';
import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { ntpKind, toStandardLiquid } from '../src/index.js';

const data = {
  n: 2,
  text: 'a"\\\n\u0001',
  braces: 'x {{y}}',
  entity: { tags: { Feature: { id: 'f' }, Promo: {} } },
};
const render = (template, options) =>
  renderSync(template, { data, file: 'j', kind: ntpKind(liquidKind, options) });
const job = (elements, connections = [], more = {}) =>
  JSON.stringify({ ...more, payload: { elements, connections } }, null, 1);

test.each([
  ['["{{out_{# n #}}}", "{x}"]', '["{{out_2}}", "{x}"]'],
  ['[ {#- n -#} ]', '[2]'],
  ['["{% raw %}{# n #}{% endraw %}"]', '["{# n #}"]'],
  [`["{# n | append: '#}' #}"]`, '["2#}"]'],
  ['["{# text #}"]', JSON.stringify([data.text])],
])('%s', (template, output) => {
  expect(render(template)).toEqual({ output, warnings: [] });
});

test('an input is an alias, and one with no item lists the tags', () => {
  expect(render('["{# file1.id #}"]', { inputs: { file1: 'Feature' } }).output).toBe('["f"]');
  expect(() => render('{}', { inputs: { file1: 'feature' } })).toThrow(
    /Its tags are "Feature", "Promo". Did you mean "Feature"/,
  );
});

test('a placeholder in data gets a warning', () => {
  expect(render('[\n"{# braces #}"]').warnings).toMatchObject([
    { rule: 'ntp-placeholder-in-data', location: { line: 2 } },
  ]);
});

describe('job checks', () => {
  test.each([
    [job([{ uid: 'a' }, { uid: 'a' }]), /j:8:\d+: Two elements have the uid "a"/],
    [
      job(
        [{ uid: 'source' }],
        [{ from: [{ element: 'source' }], to: { error: [{ element: 'sorce' }] } }],
      ),
      /names "sorce".*Did you mean "source"/,
    ],
    [job([], [], { definitions: { a: '{{b}}', b: { c: ['{{a}}'] } } }), /cycle: a → b → a/],
    [job([], [], { priority: '255' }), /j:2:\d+: "priority" must be/],
    [job([], [], { expiration: '' }), /"expiration" must be a whole number.* is ""/],
    [job([], [], { expiration: ' ' }), /"expiration" must be a whole number/],
    [job([], [], { priority: '0x10' }), /"priority" must be a whole number/],
    [job([], [], { expiration: 259_201 }), /"expiration" must be/],
    [job([], [], { user_tag: 'x'.repeat(193) }), /192 characters/],
    [job([], [], { user_data: { a: 'é'.repeat(509) } }), /"user_data" has 1026 bytes/],
    [job([], [], { definitions: { a: 'x'.repeat(1025) }, user_data: '{{a}}' }), /1025 bytes/],
    [job([{ uid: 'x'.repeat(128_000) }]), /limit is 128000/],
    ['{\n"n": {# absent #}\n}', /j:2:6: .*blank where JSON needs a value/],
  ])('%#', (template, message) => {
    expect(() => render(template)).toThrow(message);
  });

  test('a job with no Liquid comes through byte for byte, with no finding', () => {
    const definitions = {
      out: '{{base}}/{source_basename}',
      base: 's3://b',
      id: 'task',
      level: 100,
      common: { kind: 'novel', uid: 'inherited' },
    };
    const elements = [{ uid: '{{id}}', kind: 'script', extra: 1 }, { $inherits: '{{common}}' }];
    const connections = [
      { from: [{ element: 'task' }], to: { success: [{ element: 'inherited' }] } },
    ];
    const text =
      `${job(elements, connections, { definitions, priority: '{{level}}' })}\n`.replaceAll(
        '\n',
        '\r\n',
      );
    expect(render(text)).toEqual({ output: text, warnings: [] });
    expect(check(text, { kind: ntpKind(liquidKind) })).toEqual([]);
  });

  test('expand substitutes definitions, forwards too', () => {
    const definitions = { a: '{{b}}/x', b: 's3', n: 5, o: { k: 1, deep: { x: 1 } } };
    const { output } = render(
      JSON.stringify({
        definitions,
        v: ['{{a}}/{run}', '{{n}}', { $inherits: '{{o}}', deep: { y: 2 } }],
      }),
      { expand: true },
    );
    expect(JSON.parse(output).v).toEqual(['s3/x/{run}', 5, { k: 1, deep: { x: 1, y: 2 } }]);
  });
});

describe('the preprocessor', () => {
  const fragments = [
    '{',
    '}',
    '{{',
    '}}',
    '#',
    '%',
    '-',
    ' ',
    '\r\n',
    '"',
    'a',
    '#}',
    '{# n #}',
    '{#n#}',
    '{#- n -#}',
    "{# '#}}}{{' #}",
    '{#',
    '{% if n %}',
    '{%- endif -%}',
    '{% raw %}',
    '{% endraw %}',
    '{% comment %}',
    '{% endcomment %}',
    "{% include 'p{# n #}' %}",
  ];
  const templates = { p2: 'partial' };
  const native = new Liquid({ outputDelimiterLeft: '{#', outputDelimiterRight: '#}', templates });
  const standard = new Liquid({ templates });

  test('gives standard Liquid that renders alike', () => {
    const texts = fc
      .array(fc.constantFrom(...fragments), { maxLength: 10, size: 'max' })
      .map((all) => all.join(''));
    fc.assert(
      fc.property(texts, (text) => {
        let expected;
        try {
          expected = native.parseAndRenderSync(text, data);
        } catch {
          fc.pre(false);
        }
        expect(standard.parseAndRenderSync(toStandardLiquid(text).text, data)).toBe(expected);
      }),
      { seed: 1, numRuns: Number(process.env.RUNS ?? 3000) },
    );
  });

  test('maps positions back', () => {
    const source = '{{a}}{{b}} {# entity.name #}';
    const { text, originalOffset } = toStandardLiquid(source);
    expect(originalOffset(text.indexOf('entity'))).toBe(source.indexOf('entity'));
  });
});
