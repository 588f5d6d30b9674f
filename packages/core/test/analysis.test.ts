import { evalToken, filters, Liquid, Tag, tags } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { HANDLERS } from '../src/analysis/tags/handlers.js';
import { analyze, analyzeSync, mergeSelections, parseSelection, project } from '../src/index.js';
import { FILTERS } from '../src/language/filters.js';
import { TAGS } from '../src/language/tags.js';
import { TwiceTag } from './TwiceTag.js';

const needs = (template, options) => analyzeSync(template, options).needs.map(({ path }) => path);
const withPartials = (templates) => ({ liquid: new Liquid({ templates }) });

test('every filter and tag of LiquidJS is covered', () => {
  expect([...FILTERS.keys()].sort()).toEqual(Object.keys(filters).sort());
  expect([...TAGS.keys()]).toEqual(expect.arrayContaining(Object.keys(tags)));
  expect(Object.keys(HANDLERS)).toEqual(expect.arrayContaining(Object.keys(tags)));
});

describe('the report', () => {
  const source = `{% assign c = order.customer %}
{% for l in order.lines %}{% if l.note %}{{ l.note | upcase }}{% else %}{{ rates[l.sku] }}{% endif %}{% endfor %}
{{ c.name | default: 'none' }}{{ order.lines | map: 'qty' }}`;
  const analysis = analyzeSync(source, { file: 't.liquid' });
  const reference = (text, nth = 0) => analysis.references.filter((one) => one.text === text)[nth];

  test('lists variables as written, globals as resolved, and locals', () => {
    expect(analysis.variables.names).toEqual(['order', 'l', 'rates', 'c']);
    expect(analysis.variables.paths).toContain('rates[l.sku]');
    expect(analysis.variables.segments).toContainEqual(['rates', ['l', 'sku']]);
    expect(analysis.globals.names).toEqual(['order', 'rates']);
    expect(analysis.globals.paths).toEqual(
      expect.arrayContaining(['order.customer.name', 'rates.*']),
    );
    expect(analysis.locals).toEqual({ names: ['c'], paths: ['c'], segments: [['c']] });
  });

  test('locates and resolves each reference', () => {
    expect(reference('c.name')).toMatchObject({
      scope: 'local',
      resolved: [{ path: 'order.customer.name' }],
      location: { file: 't.liquid', line: 3, column: 4, endColumn: 10 },
    });
    expect(reference('qty')).toMatchObject({
      scope: 'item',
      resolved: [{ path: 'order.lines[*].qty' }],
    });
    for (const { text, location } of analysis.references) {
      expect(source.slice(location.start, location.end)).toBe(text);
    }
  });

  test('tells what encloses and what guards a reference', () => {
    expect(reference('l.sku').within.map(({ tag, branch }) => `${tag} ${branch}`)).toEqual([
      'for body',
      'if else',
    ]);
    expect(
      [reference('l.note', 1), reference('c.name'), reference('l.sku')].map((one) => one.guarded),
    ).toEqual([true, true, false]);
  });

  test('lists filters and tags', () => {
    expect(analysis.filters.map(({ name, location }) => [name, location.line])).toEqual([
      ['upcase', 2],
      ['default', 3],
      ['map', 3],
    ]);
    expect(analysis.tags.map(({ name }) => name)).toEqual(['assign', 'for', 'if']);
  });

  test('includes code that cannot run, which needs nothing', () => {
    const dead = analyzeSync('{% if false %}{{ a }}{% endif %}');
    expect([dead.globals.names, dead.needs]).toEqual([['a'], []]);
  });

  test('shows recursion as a step', () => {
    const walk =
      '{% assign p = e %}{% for i in l %}{{ p.name }}{% assign p = p.parent %}{% endfor %}';
    expect(needs(walk)).toContain('e(.parent)*.name');
  });
});

describe('gaps', () => {
  const liquid = new Liquid({ templates: { p: '{{ a }}' } });
  liquid.registerTag('mystery', { render: () => '' });
  liquid.registerFilter('peek', function () {
    return this.context.getSync(['a']);
  });

  test.each([
    ['{% include name %}', 'dynamic-partial'],
    ["{% render 'absent' %}", 'missing-partial'],
    ["{{ l | where_exp: 'i', rule }}", 'dynamic-expression'],
    ['{% mystery %}', 'undeclared-tag'],
    ['{{ 1 | peek }}', 'undeclared-filter'],
    ["{% render 'p' %}", 'unfollowed-partial', { partials: false }],
  ])('%s selects everything and says so', (template, reason, options) => {
    const { gaps, selection } = analyzeSync(`\n${template}`, { liquid, ...options });
    expect(gaps).toMatchObject([{ reason, location: { line: 2, column: 1 } }]);
    expect(project({ a: { b: 1 } }, selection)).toEqual({ a: { b: 1 } });
  });

  test('can be errors', () => {
    expect(() => analyzeSync('{% include n %}', { liquid, dynamicPartial: 'error' })).toThrow(
      /:1:1: .*from data/,
    );
    expect(() => analyzeSync("{% include 'x' %}", { liquid, missingPartial: 'error' })).toThrow(
      /"x" was not found/,
    );
  });
});

test('the async form loads partials that only load asynchronously', async () => {
  const files = { a: "{{ x }}{% render 'b' %}", b: '{{ y }}' };
  const fs = {
    resolve: (_, name) => name,
    exists: async () => true,
    readFile: async (name) => files[name],
  };
  const liquid = new Liquid({ fs, relativeReference: false });
  const { references } = await analyze("{% include 'a' %}", { liquid });
  expect(references.map(({ text, location }) => [text, location.file])).toEqual([
    ['x', 'a'],
    ['y', 'b'],
  ]);
});

test('a parsed template brings its engine', () => {
  const { liquid } = withPartials({ p: '{{ a }}' });
  expect(needs(liquid.parse("{% include 'p' %}"))).toEqual(['a']);
});

test('a syntax error in a partial is a gap that names that file, or an error on request', () => {
  const liquid = new Liquid({ templates: { bad: '\n{% if %}' } });
  const { gaps, selection } = analyzeSync("{% render 'bad' %}", { liquid });
  expect(gaps).toMatchObject([
    { reason: 'broken-partial', message: expect.stringMatching(/bad:2:/) },
  ]);
  expect(selection.root).toEqual({});
  expect(() => analyzeSync("{% render 'bad' %}", { liquid, missingPartial: 'error' })).toThrow(
    /^bad:2:/,
  );
});

describe('custom filters and tags', () => {
  test('a filter with no row, or in place of a built-in, reads all of its input', () => {
    const liquid = new Liquid();
    liquid.registerFilter('size', (value) => value.deep.n);
    expect(analyzeSync('{{ a | size }}', { liquid }).selection.root.fields).toEqual({
      a: { anything: true },
    });
  });

  test('a row narrows it', () => {
    const owners = (input) => input.items().get('owner').toList();
    expect(needs("{{ a | owners | map: 'name' }}", { filters: { owners } })).toEqual([
      'a',
      'a[*].owner.name',
    ]);
  });

  test('hooks declare arguments, children and block scope', () => {
    const liquid = new Liquid();
    liquid.registerTag('twice', TwiceTag);
    expect(needs('{% twice a %}{{ p.x }}{{ b }}{% endtwice %}', { liquid })).toEqual(['a', 'b']);
  });

  test('hooks declare locals and partials, recursive ones too', async () => {
    class Embed extends Tag {
      file = this.tokenizer.readQuoted();
      value = this.tokenizer.readValue();
      render(context) {
        return evalToken(this.value, context);
      }
      arguments() {
        return [this.value];
      }
      localScope() {
        return [this.file];
      }
      partialScope() {
        return { name: this.file.content, isolated: true, scope: [['it', this.value]] };
      }
      *children(_, sync) {
        return yield this.liquid._parsePartialFile(this.file.content, sync);
      }
    }
    const options = withPartials({ p: "{{ it.x }}{{ g }}{% embed 'p' it.y %}" });
    options.liquid.registerTag('embed', Embed);
    const template = "{% embed 'p' a %}{{ p }}";
    expect(needs(template, options)).toEqual(['a', 'g']);
    expect((await analyze(template, options)).selection).toEqual(
      analyzeSync(template, options).selection,
    );
  });
});

describe('selections', () => {
  const select = (template) => analyzeSync(template).selection;

  test('merge', () => {
    const merged = mergeSelections(select('{{ a.x }}'), select('{{ a.y | json }}'));
    expect(merged).toEqual(select('{{ a.x }}{{ a.y | json }}'));
  });

  test('are saved and read back', () => {
    const selection = select(
      "{{ ['__proto__'].a }}{% for i in l %}{{ p[k] }}{% assign p = p.up %}{% endfor %}",
    );
    expect(JSON.stringify(parseSelection(JSON.stringify(selection)))).toBe(
      JSON.stringify(selection),
    );
  });

  test.each([
    ['{', /not JSON/],
    ['{"version":2,"root":{}}', /version 2/],
    ['{"version":1,"root":{"fields":{"a":{"whole":1}}}}', /invalid at a/],
  ])('%s is refused', (saved, message) => {
    expect(() => parseSelection(saved)).toThrow(message);
  });
});
