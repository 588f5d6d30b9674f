import { Liquid, RenderTag, Tag } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { analyze, analyzeSync, project, renderSync } from '../src/index.js';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join('');
const engine = (templates) => new Liquid({ templates, cache: true });
const needed = ({ needs }) =>
  needs.map(({ path, uses }) => (uses.includes('anything') ? `${path}!` : path));

/** An engine whose filter `seen` counts how often the analysis comes to it. */
function counting(templates) {
  const liquid = engine(templates);
  const counter = { runs: 0 };
  liquid.registerFilter('seen', (value) => value);
  const seen = (input) => (counter.runs++, input);
  return { counter, options: { liquid, filters: { seen } } };
}

describe('a summary', () => {
  test('serves every call with other data, and every template of the engine', () => {
    const { counter, options } = counting({ card: '{{ item.name | seen }}{{ label }}' });
    const call = (at) => `{% render 'card', item: a${at}, label: 'text ${at}' %}`;
    expect(needed(analyzeSync(times(3, call), options))).toEqual(['a0.name', 'a1.name', 'a2.name']);
    expect(needed(analyzeSync(call(3), options))).toEqual(['a3.name']);
    expect(counter.runs).toBe(1);
  });

  test('is made again for a constant that picks data', () => {
    const { counter, options } = counting({ cell: '{{ row[key] | seen }}' });
    const template = times(4, (at) => `{% include 'cell', key: 'k${at % 2}' %}`);
    expect([needed(analyzeSync(template, options)), counter.runs]).toEqual([
      ['row.k0', 'row.k1'],
      2,
    ]);
  });

  test.each([analyzeSync, analyze])(
    'is dropped when a partial that it calls changes',
    async (run) => {
      const templates = { outer: "{% include 'inner' %}", inner: '{{ a }}' };
      const liquid = engine(templates);
      expect(needed(await run("{% include 'outer' %}", { liquid }))).toEqual(['a']);
      templates.inner = '{{ b }}';
      liquid.options.cache.remove('partials:inner');
      expect(needed(await run("{% include 'outer' %}", { liquid }))).toEqual(['b']);
    },
  );

  test('is not shared between other options', () => {
    const liquid = engine({ p: '{{ a }}' });
    const under = (options) => needed(analyzeSync("{% render 'p' %}", { liquid, ...options }));
    expect([under({}), under({ globals: false }), under({ provided: ['a'] }), under({})]).toEqual([
      ['a'],
      [],
      [],
      ['a'],
    ]);
  });

  test('reports as if the partial stood in each call', () => {
    const liquid = engine({ p: '{% capture c %}{{ v.name }}{% endcapture %}{{ site }}' });
    const template =
      "{{ z }}{% if a %}{% include 'p', v: a %}{% endif %}{% include 'p', v: b %}{{ c | upcase }}";
    analyzeSync("{% include 'p', v: other %}", { liquid }).references.at(0);
    const { references, outputs, needs, locals } = analyzeSync(template, { liquid });
    expect(
      references
        .map(({ text, scope, resolved }) => [
          text,
          scope,
          resolved.map(({ path, guardedSteps }) => path + guardedSteps).join(),
        ])
        .slice(3, 5),
    ).toEqual([
      ['v.name', 'local', 'a.name1,b.name0'],
      ['site', 'global', 'site0'],
    ]);
    expect(references[3].within.map(({ tag }) => tag)).toEqual(['if', 'include', 'capture']);
    expect(outputs[1].texts.map(({ path }) => path)).toEqual(['b.name']);
    expect(needs.find(({ path }) => path === 'site').locations).toMatchObject([
      { file: 'p', column: 44 },
    ]);
    expect(locals.names).toEqual(['c']);
  });
});

test.each([
  [
    'rows of cells',
    times(40, (at) => `{% include 'row', r: rows.r${at} %}`),
    {
      row: times(20, (at) => `{% include 'cell', c: r.c${at} %}`),
      cell: times(20, (at) => `{{ c.v${at} }}`),
    },
    16_000,
  ],
  [
    'loops of small partials',
    times(100, (at) => `{% for i in l${at} %}{% include 'all' %}{% endfor %}`),
    {
      all: times(20, (at) => `{% include 'p${at}' %}`),
      ...Object.fromEntries(
        Array.from({ length: 20 }, (_, at) => [
          `p${at}`,
          `{% assign x = i.a${at} %}${times(20, () => '{{ x }}')}`,
        ]),
      ),
    },
    2100,
  ],
  [
    'loops that each assign one name',
    times(500, (at) => `{% for i in l${at} %}{% assign x = i.a %}{{ x.b }}{% endfor %}`),
    {},
    1000,
  ],
  [
    'loops whose last assignment is read',
    `${times(100, (at) => `{% for i in l${at} %}{% assign x = i.a %}{% endfor %}`)}{{ x.b }}`,
    {},
    201,
  ],
  [
    'a key for each call',
    times(1000, (at) => `{% include 'cell', k: 'k${at}' %}`),
    { cell: times(20, (at) => `{{ row[k].v${at} }}`) },
    20_000,
  ],
])('%s are not too complex', (_name, template, partials, count) => {
  const { gaps, needs } = analyzeSync(template, { liquid: engine(partials) });
  expect([gaps, needs.length]).toEqual([[], count]);
});

describe('a partial that is not known', () => {
  const liquid = engine({
    'icons/a': '{{ theme.a }}',
    'icons/b': '{{ theme.b }}',
    other: '{{ secret }}',
  });

  test('needs only its arguments when render hides the data', () => {
    const analysis = analyzeSync("{% render n, v: a %}{% render 'gone' for l as i %}", {
      liquid,
      globals: false,
    });
    expect(needed(analysis)).toEqual(['n', 'a!', 'l', 'l[*]!']);
    expect(analysis.gaps.map(({ reason }) => reason)).toEqual([
      'dynamic-partial',
      'missing-partial',
    ]);
    expect(needed(analyzeSync('{% include n %}', { liquid, globals: false }))).toContain('(root)!');
  });

  test('is one of the candidates that fit its name, and a render says if it is not', () => {
    const template = "{% include 'icons/{{ n }}' %}";
    const options = { liquid, candidates: ['icons/a', 'other'] };
    const analysis = analyzeSync(template, options);
    expect([needed(analysis), analysis.gaps]).toEqual([['n', 'theme.a'], []]);
    const messages = (n) =>
      renderSync(template, {
        ...options,
        source: { fetch: (selection) => project({ n, theme: {} }, selection) },
      }).warnings.map(({ message }) => message);
    expect([messages('a'), messages('b')[0]]).toEqual([
      [],
      expect.stringContaining('"icons/b" is not among'),
    ]);
  });
});

describe('a declared tag', () => {
  class Inline extends Tag {
    render() {}
  }
  class Private extends Inline {
    #body = [];
    constructor(token, remaining, liquid) {
      super(token, remaining, liquid);
      while (remaining[0].name !== `end${token.name}`) this.#body.push(remaining.shift());
      remaining.shift();
    }
  }
  const liquid = engine({ p: '{{ v.name }}' });
  liquid.registerTag('seo', Inline);
  liquid.registerTag('form', Private);
  liquid.registerTag('old', {
    parse(_token, remaining) {
      this.bodies = { main: [] };
      const stream = this.liquid.parser.parseStream(remaining);
      stream
        .on('tag:endold', () => stream.stop())
        .on('template', (node) => this.bodies.main.push(node))
        .start();
    },
    render() {},
  });
  liquid.registerTag(
    'timed',
    class extends RenderTag {
      render(...operands) {
        return super.render(...operands);
      }
    },
  );

  test.each([
    [
      "{% seo page.title, lang: site.lang | upcase kind='x' %}",
      { seo: 'inline' },
      ['page.title!', 'site.lang!'],
    ],
    ['{% form %}{{ a }}{% endform %}', { form: 'raw' }, []],
    [
      "{% form 'x', cart %}{{ form.errors }}{{ a }}{% endform %}{{ form }}",
      { form: { type: 'block', binds: ['form'] } },
      ['cart!', 'a', 'form'],
    ],
    ['{% liquid\nform\necho a\nendform\n%}', { form: 'block' }, ['a']],
    ['{% old %}{{ a }}{% endold %}', { old: 'block' }, ['a']],
    [
      '{% seo total = cart %}{{ total.x }}{{ meta }}',
      { seo: { type: 'inline', assigns: [0, 'meta'] } },
      ['cart!'],
    ],
    ["{% timed 'p', v: a %}", { timed: 'render' }, ['a.name']],
  ])('%j', (template, tags, paths) => {
    const analysis = analyzeSync(template, { liquid, tags });
    expect([needed(analysis), analysis.gaps]).toEqual([paths, []]);
  });

  test.each([
    ['{% seo %}', '"tags": { "seo": "inline" }'],
    ['{% old %}x{% endold %}', '"tags": { "old": "block" }'],
    ["{% timed 'p' %}", '"tags": { "timed": "render" }'],
  ])('is what the gap of %s asks for', (template, line) => {
    expect(analyzeSync(template, { liquid }).gaps[0].message).toContain(line);
  });
});

test('where with a key from data needs the items, and nothing else whole', () => {
  const analysis = analyzeSync('{{ l | where: key, wanted | size }}', { globals: false });
  expect(analysis.selection.root.fields).toMatchObject({
    l: { items: { anything: true } },
    key: { text: true },
    wanted: { text: true },
  });
  expect(analysis.selection.root.fields.wanted.whole).toBeUndefined();
});
