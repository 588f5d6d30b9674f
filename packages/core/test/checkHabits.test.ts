import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { check, fix } from '../src/index.js';
import { quickfloKind } from '../src/quickflo.js';
import {
  expectAdvice,
  expectFixed,
  expectSuggested,
  inIf,
  inWhen,
  withPartials,
  withRoots,
} from './mistakes.js';

const partial = withPartials({ p: '{{ v }}' });

test.each([
  ['syntax', "a = 'x'", "a == 'x'"],
  ['syntax', 'a===1&&b!==2', 'a == 1 and b != 2'],
  ['syntax', 'a => 1', 'a >= 1'],
  ['syntax', 'a &gt; 1', 'a > 1'],
  ['syntax', 'a || b && !c', 'a or b and not c'],
  ['syntax', '(a or b) and c', 'c and a or b'],
  ['syntax', 'not (a == 1)', 'not a == 1'],
  ['syntax', "a IN ('x', 'y')", "a == 'x' or a == 'y'"],
  ['syntax', "a.includes('x')", "a contains 'x'"],
  ['syntax', '{{ a }} == 1', 'a == 1'],
  ['syntax', 'a == 1:', 'a == 1'],
  ['stray-token', "a == 'x' OR 'y'", "a == 'x' or a == 'y'"],
  ['stray-token', 'NOT a', 'not a'],
  ['stray-token', 'a not in b', 'not b contains a'],
  ['stray-token', 'a is not none', 'a != nil'],
])('%s: fixes the condition %j', (rule, wrong, right) =>
  expectFixed(rule, inIf(wrong), inIf(right)),
);

test.each([
  ['syntax', 'a + 100', 'a | plus: 100'],
  ['syntax', 'a * 100 / b | round', 'a | times: 100 | divided_by: b | round'],
  ['syntax', "a + ' ' + b", "a | append: ' ' | append: b"],
  ['syntax', 'a ~ b', 'a | append: b'],
  ['syntax', "a || 'x'", "a | default: 'x'"],
  ['syntax', 'a.toUpperCase()', 'a | upcase'],
  ['syntax', 'LEN(a)', 'a | size'],
  ['syntax', 'a | upcase()', 'a | upcase'],
  ['syntax', "a | default('x')", "a | default: 'x'"],
  ['syntax', 'a | slice -1', 'a | slice: -1'],
  ['syntax', "a | replace: 'x' 'y'", "a | replace: 'x', 'y'"],
  ['syntax', 'a | date: %B %d, %Y', "a | date: '%B %d, %Y'"],
  ['syntax', "a | where_exp: 'i', 'i.n = 2' | size", "a | where_exp: 'i', 'i.n == 2' | size"],
  ['stray-token', "a | find_exp: 'i', 'i.n AND i.m'", "a | find_exp: 'i', 'i.n and i.m'"],
  [
    'smart-quotes',
    'a | where_exp: "i", "i.n == ‘x’" | size',
    `a | where_exp: "i", "i.n == 'x'" | size`,
  ],
  ['stray-token', 'a - 1', 'a | minus: 1'],
  ['stray-token', 'a+1', 'a | plus: 1'],
])('%s: fixes the value %j', (rule, wrong, right) => {
  expectFixed(rule, `{{ ${wrong} }}`, `{{ ${right} }}`);
  expectFixed(rule, `{% liquid\n  assign x = ${wrong}\n%}`, `{% liquid\n  assign x = ${right}\n%}`);
});

test.each([
  ['syntax', '{% if(a) %}{% endif %}', '{% if a %}{% endif %}'],
  ['syntax', '{% if a %}{%- elif b -%}{% endif %}', '{% if a %}{%- elsif b -%}{% endif %}'],
  ['syntax', '{% if a %}{% else if b %}{% endif %}', '{% if a %}{% elsif b %}{% endif %}'],
  [
    'stray-token',
    '{% unless a %}{% else if b %}{% endunless %}',
    '{% unless a %}{% elsif b %}{% endunless %}',
  ],
  ['syntax', '{% if a %}y{% end %}', inIf('a')],
  ['syntax', '{% if a %}y{% end if %}', inIf('a')],
  ['syntax', '{% liquid\n  if a\n  end\n%}', '{% liquid\n  if a\n  endif\n%}'],
  ['syntax', '{% set x = a + 1 %}', '{% assign x = a | plus: 1 %}'],
  ['syntax', '{% assign x += 1 %}', '{% assign x = x | plus: 1 %}'],
  ['syntax', '{% a.b %}', '{{ a.b }}'],
  ['syntax', '{% for i of a %}{% endfor %}', '{% for i in a %}{% endfor %}'],
  ['stray-token', '{% for i in 1..5 %}{% endfor %}', '{% for i in (1..5) %}{% endfor %}'],
  ['stray-token', '{% for i in a limit=3 %}{% endfor %}', '{% for i in a limit: 3 %}{% endfor %}'],
  ['stray-token', inWhen("'a' 'b'"), inWhen("'a', 'b'")],
  ['stray-token', inWhen('1 || 2'), inWhen('1, 2')],
  ['stray-token', `{% include 'p' v="x" w=2 %}`, `{% include 'p' v: "x" w: 2 %}`],
  ['syntax', '{{ a } and {{ b }}', '{{ a }} and {{ b }}'],
  ['syntax', '{{{ a }}}', '{{ a }}'],
  ['syntax', '{ % if a %}y{% endif %}', inIf('a')],
  ['syntax', '{% if a % }y{% endif %}', inIf('a')],
  ['syntax', '{{ if a %}y{% endif %}', inIf('a')],
  ['syntax', '{% if a %}y{% endif }', inIf('a')],
])('%s: fixes %j', (rule, wrong, right) => expectFixed(rule, wrong, right, partial));

test.each([
  ['syntax', inIf('a && b || c'), 'from the right'],
  ['syntax', inIf('!a == b'), 'not a'],
  ['syntax', inIf('(a or b) and (c or d)'), 'parentheses'],
  ['syntax', inIf('a | size > 60'), 'assign value = a | size'],
  ['syntax', inIf('a % 2 == 0'), 'a | modulo: 2'],
  ['stray-token', inIf("a == 'x', 'y'"), 'whole tests'],
  ['stray-token', inIf('a == Low Tide'), "'Low Tide'"],
  ['syntax', '{{ a + b }}', '"append" for text'],
  ['syntax', '{{ a + b * 2 }}', 'from the left'],
  ['syntax', "{{ a ? 'x' : 'y' }}", '{% if a %}'],
  ['syntax', '{{ a.Cast & Crew }}', "['Cast & Crew']"],
  ['stray-token', "{{ 'x' if a else 'y' }}", '{% if a %}'],
  ['stray-token', '{{ a[i + 1] }}', 'i | plus: 1'],
  ['stray-token', "{% assign x = ['a', 'b'] %}", "'a,b' | split: ','"],
  ['stray-token', '{% assign x = 1, y = 2 %}', 'one variable'],
  ['stray-token', '{% for i in a %}{% break if i %}{% endfor %}', 'no condition'],
  ['stray-token', "{% render 'p', v: a | upcase %}", 'first assign'],
  ['stray-token', "{% render 'p', v: a and b %}", 'first assign'],
  ['stray-token', "{% render 'p', a.b %}", 'name: a.b'],
  ['stray-token', "{% include 'p' with a as v %}", 'Only "render"'],
  ['stray-token', "{{ a | where: 'n == 2' | size }}", 'where_exp'],
  ['syntax', "{{ a | where_exp: 'i', 'i.n @ 2' | size }}", 'the render fails'],
  ['syntax', "{{ a | where_exp: 'i', 'i => i.n' | size }}", 'no functions'],
  ['syntax', '<a>{{ a </a>{{ b }}', 'End it with "}}"'],
  ['syntax', '{% if a %}{% for i in b %}{% endif %}', 'Add {% endfor %}'],
  ['syntax', '{% if a %}{% for i in b %}{% endif %}{% endif %}', '{% endfor %}'],
])('%s: explains %j', (rule, wrong, advice) => expectAdvice(rule, wrong, advice, partial));

test.each([
  ["{% render 'p' with a as v, w: (1..3), for: 1, %}{% include 'p' with a, flag %}", {}],
  ['{% include p v="x" %}', { jekyllInclude: true }],
  [`{% render 'p', v="x" %}`, { keyValueSeparator: '=' }],
  [inWhen('1, 2 or 3'), {}],
  ['{% comment %}{% endcomment %}{% if a %}{% raw %}{% end %}{% endraw %}{% endif %}', {}],
])('accepts %j', (right, options) => {
  expect(check(right, withPartials({ p: '' }, options))).toEqual([]);
});

test('a colon is the mistake in the include of Jekyll', () => {
  const options = withPartials({ p: '' }, { jekyllInclude: true });
  expectSuggested('stray-token', '{% include p v: 1 %}', '{% include p v=1 %}', options);
});

test('names may hold a dollar sign', () => {
  expectFixed('syntax', inIf('$item.a = 1'), inIf('$item.a == 1'), { kind: quickfloKind() });
});

test.each(['{% set x = 1 %}', '{% assign x = 1 + 1 %}'])('%j still sets its variable', (start) => {
  expect(check(start + inIf('entity.a == x'), withRoots)).toMatchObject([{ rule: 'syntax' }]);
});

test('findings after a typo are placed in the text as it is written', () => {
  const template = '{% set x = 1 %}{{ a }\n{% if a %}{{ b | upcse }}{{ c + 1 }}{% end %}';
  const underlined = check(template).map(({ location }) =>
    template.slice(location.start, location.end),
  );
  expect(underlined).toEqual(['{% set x = 1 %}', '{{ a }', 'upcse', 'c + 1', '{% end %}']);
  expect(fix(template).output).toBe(
    '{% assign x = 1 %}{{ a }}\n{% if a %}{{ b | upcse }}{{ c | plus: 1 }}{% endif %}',
  );
});

test.each([
  inIf('a = 1'),
  inIf('a == 1 or 2'),
  '{{ a b }}',
  '{ a.b }}',
  '{% unless a %}{% else if b %}{% endunless %}',
  '{% if a %}{% end %}',
])('the partial %j has the finding that it has alone, and no fix', (text) => {
  const [{ rule, message, location }] = check(text, { file: 'p' });
  const findings = check("{% render 'p' %}", { ...withPartials({ p: text }), file: 't' });
  expect(findings).toMatchObject([{ rule, message, location }]);
  expect(findings[0].fix).toBeUndefined();
});

test('a fix of a condition gives what JavaScript gives', () => {
  const { condition } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('a', 'b', 'c', '!a', 'b === c', 'a !== c'),
      tie('condition').map((inner) => `(${inner})`),
      tie('condition').map((inner) => `!(${inner})`),
    ),
    condition: fc
      .tuple(
        tie('term'),
        fc.array(fc.tuple(fc.constantFrom(' && ', ' || '), tie('term')), { maxLength: 2 }),
      )
      .map((parts) => parts.flat(2).join('')),
  }));
  const liquid = new Liquid();
  let fixed = 0;
  fc.assert(
    fc.property(condition, (code) => {
      const { output, findings } = fix(inIf(code));
      if (findings.length) return;
      fixed++;
      const meant = new Function('{ a, b, c }', `return ${code}`);
      for (let bits = 0; bits < 8; bits++) {
        const data = { a: !!(bits & 1), b: !!(bits & 2), c: !!(bits & 4) };
        expect(liquid.parseAndRenderSync(output, data), output).toBe(meant(data) ? 'y' : '');
      }
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 400) },
  );
  expect(fixed).toBeGreaterThan(30);
});

test('a typo is one finding even if repairing it uncovers an error', () => {
  expect(check("{% render 'p', v: a | upcase } {% endnope %}", partial)).toMatchObject([
    { rule: 'stray-token', message: expect.stringContaining('End it with "%}"') },
  ]);
});
