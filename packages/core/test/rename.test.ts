import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../src/check/applyFixes.js';
import { PipetteError, shapeOfData } from '../src/index.js';
import { findLocal, rename } from '../src/internal-editor.js';
import { scenarios } from './arbitraries.js';
import { attempt, engineFor, settings } from './assertSound.js';
import { AgainTag, DECLARED } from './TwiceTag.js';

const liquid = new Liquid({
  templates: {
    reads: '{{ x }}',
    sets: '{% assign y = 1 %}',
    apart: '{% for x in list %}{{ x }}{% endfor %}',
    frame: '{% for y in list %}{% block a %}{% endblock %}{% endfor %}',
  },
});

/** Renames what ¦ is on. Gives the new text with any warning, or the reason against it. */
async function renamed(marked, name = 'y', options = {}, callers = []) {
  const template = marked.replace('¦', '');
  try {
    const edited = { template, liquid, ...options };
    const { edits, warning } = await rename(edited, marked.indexOf('¦'), name, callers);
    return applyEdits(template, edits) + (warning ? ` ${warning}` : '');
  } catch (error) {
    if (!(error instanceof PipetteError)) throw error;
    return error.message;
  }
}

describe('a local is renamed', () => {
  // X is what is renamed, and x another variable of the same name.
  test.each([
    "{% assign ¦X = a %}{{ X.x | append: X }}{{ a[X] }}{{ ['X'] }}{{ a.x }} x {{ 'x' }}",
    '{% assign X = 1 %}{% if false %}{{ X¦ }}{% endif %}{% assign X = X | plus: 1 %}',
    "{% capture '¦X' %}{{ x }}{% endcapture %}{{ X }}",
    '{{ x }}{% assign X = x | default: 1 %}{{ ¦X }}',
    '{% if a %}{% assign X = 1 %}{% else %}{% assign X = 2 %}{% endif %}{{ ¦X }}',
    '{% for X in x %}{{ ¦X }}{% for x in X %}{{ x }}{% endfor %}{% else %}{{ x }}{% endfor %}{{ x }}',
    '{% assign ¦X = 1 %}{% for x in X %}{{ x }}{% endfor %}{{ X }}',
    '{% tablerow ¦X in a %}{{ X }}{% endtablerow %}{% for y in a %}{{ y }}{% endfor %}',
    '{% liquid\n  assign ¦X = 1\n  # x\n  echo X\n%}{% raw %}{{ x }}{% endraw %}',
    "{% assign X = 1 %}{{ a | where_exp: 'i', 'i.x == ¦X' | map: 'x' }}",
    "{% assign x = a | where_exp: 'X', '¦X.n > 1' %}{{ x }}",
    "{% assign ¦X = a %}{{ X | where_exp: 'x', 'x.n' }}",
    "{% assign ¦X = 1 %}{% render 'reads', x: X %}{% render 'reads', x %}{% render 'reads' with X as x %}",
    "{% assign ¦X = 1 %}{% include 'reads', x: X %}{% include 'apart' %}",
    "{% assign ¦X = 1 %}{% render 'icons/{{ X }}' %}",
    "{% for ¦X in a %}{{ X }}{% endfor %}{% include 'reads' %}",
  ])('%s', async (written) => {
    const expected = written.replace('¦', '').replaceAll('X', 'y');
    expect(await renamed(written.replaceAll('X', 'x'))).toBe(expected);
  });
});

test.each([
  ['{{ ¦x }}', 'y', 'from outside'],
  ['{{ ¦x }}{% assign x = 1 %}', 'y', 'from outside'],
  ['{% assign x = 1 %}{{ a.¦x }}', 'y', 'Only a variable'],
  ['{% assign x = 1 %} ¦x', 'y', 'Only a variable'],
  ['{% assign ¦x = 1 %}{% if x %}', 'y', 'syntax errors'],
  ['{% assign ¦x = 1 %}', 'a b', 'cannot be a name'],
  ['{% assign ¦x = 1 %}', '', 'cannot be a name'],
  ['{% assign ¦x = 1 %}', 'true', 'cannot be a name'],
  ['{% assign ¦x = 1 %}', 'forloop', 'has a meaning'],
  ['{% assign ¦x = 1 %}', 'contains', 'has a meaning'],
  ['{% assign ¦x = 1 %}\n{{ y }}', 'y', 'Line 2 already uses'],
  ['{% for ¦x in a %}{% for y in b %}{{ x }}{% endfor %}{% endfor %}', 'y', 'already uses'],
  ["{% assign ¦x = 1 %}{% include 'reads' %}", 'y', 'uses "x" too'],
  ["{% assign ¦x = 1 %}{% include 'sets' %}{{ x }}", 'y', 'uses "y" too'],
  ["{% layout 'frame' %}{% assign ¦x = 1 %}{% block a %}{{ x }}{% endblock %}", 'y', 'uses "y"'],
  ['{% assign ¦x = 1 %}{% include name %}', 'y', 'is not known'],
  ["{% assign ¦x = 1 %}{% assign k = 'x' %}{{ [k] }}", 'y', 'cannot be rewritten'],
  ["{% assign ¦x = 1 %}{% assign e = 'i > x' %}{{ a | where_exp: 'i', e }}", 'y', 'rewritten'],
  ['{% for ¦x in a %}{% endfor %}{% for x in a offset: continue %}{% endfor %}', 'y', 'rewritten'],
  ['{% unless x %}{% assign ¦x = 1 %}{% endunless %}{{ x }}', 'y', '"x" comes from outside'],
])('%s is not renamed to "%s"', async (marked, name, reason) => {
  expect(await renamed(marked, name)).toContain(reason);
});

test('where a local may have no value yet, the shape decides', async () => {
  const marked = '{% if a %}{% assign ¦x = 1 %}{% endif %}{{ x }}';
  const expected = '{% if a %}{% assign y = 1 %}{% endif %}{{ y }}';
  const withData = (data) => renamed(marked, 'y', { shape: shapeOfData(data) });
  expect(await withData({ a: 1 })).toBe(expected);
  expect(await renamed(marked, 'y', { shape: { kind: 'unknown' } })).toContain('no value yet');
  expect(await withData({ x: 1 })).toContain('"x" comes from outside');
  expect(await withData({ y: 1 })).toContain('"y" comes from outside');
  expect(await renamed(marked)).toBe(
    `${expected} On line 1, "x" may have no value yet. The output has changed if the template is given "x" or "y".`,
  );
});

test("a partial's local is not renamed where a caller shares it", async () => {
  const calledBy = (template) =>
    renamed('{% assign ¦y = 1 %}', 'z', { file: 'sets' }, [{ template, liquid, file: 'page' }]);
  expect(await calledBy("{% include 'sets' %}{{ y }}")).toContain('page shares');
  expect(await calledBy("{% render 'sets' %}{{ y }}")).toBe('{% assign z = 1 %}');
});

test('a custom tag may repeat its body, and bind a name', async () => {
  liquid.registerTag('again', AgainTag);
  const inAgain = (body, name) =>
    renamed(`{% again 1 %}${body}{% endagain %}`, name, { tags: DECLARED });
  expect(await inAgain('{{ x }}{% assign ¦x = 1 %}', 'y')).toContain('{{ y }}{% assign y');
  expect(await inAgain('{% assign ¦x = 1 %}{{ x }}', 'p')).toContain('cannot be rewritten');
});

test('the name is found in a string too', async () => {
  const template = "{% capture 'ab' %}{% endcapture %}";
  expect(await findLocal({ template }, 13)).toEqual({ start: 12, end: 14 });
});

test('no rename changes what a random template prints', { timeout: 0 }, async () => {
  let compared = 0;
  const property = fc.asyncProperty(scenarios(), async ({ datasets, ...scenario }) => {
    const { template } = scenario;
    const edited = { template, liquid: engineFor(scenario), tags: DECLARED };
    // A loop's `name` has that of its item.
    if (JSON.stringify(scenario).match(/loop(?!\.(?:first|last|length|r?index))/)) return;
    for (const { 0: tag, index } of template.matchAll(/\b(?:assign|capture|for|tablerow) /g)) {
      for (const name of ['fresh', 'c']) {
        const { edits = [], warning } = await rename(edited, index + tag.length, name).catch(
          (error) => (error instanceof PipetteError ? {} : Promise.reject(error)),
        );
        for (const [at, data] of warning || !edits.length ? [] : datasets.entries()) {
          const expected = attempt(edited.liquid, template, data, at !== 1);
          if (expected === undefined) continue;
          const after = applyEdits(template, edits);
          expect(attempt(edited.liquid, after, data, at !== 1), after).toBe(expected);
          compared++;
        }
      }
    }
  });
  await fc.assert(property, settings(120));
  if (process.env.RUNS) console.log({ compared });
  expect(compared).toBeGreaterThan(50);
});
