import { defaultOperators, Drop, IncludeTag, Liquid, RenderTag, Tag } from 'liquidjs';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import {
  analyzeSync,
  checkAsync,
  compileSync,
  fixAsync,
  liquidKind,
  project,
} from '../src/index.js';
import { render, renderSync } from '../src/index.js';

const sourceOf = (data) => ({ fetch: (selection) => project(data, selection) });
const rulesOf = ({ warnings }) => warnings.map(({ rule }) => rule);
// A kind with options of its own gets a derived engine, and the others the caller's itself.
const WAYS = [
  {},
  { strict: true },
  { escape: 'xml' },
  { kind: { ...liquidKind, engineOptions: { timezoneOffset: 0 } } },
];

describe('globals', () => {
  const templates = { p: '\n [{{ brand }}]' };
  const data = { brand: 'data' };
  const run = (globals, options) =>
    renderSync("{% render 'p' %}", {
      liquid: new Liquid({ templates, ...options }),
      data,
      globals,
    });

  test('unset, a partial gets a name from the data, with a located warning', () => {
    const { output, warnings } = run(undefined);
    expect(output).toBe('\n [data]');
    expect(warnings).toMatchObject([
      { rule: 'partial-global', location: { file: 'p', line: 2, column: 6 } },
    ]);
    expect(warnings[0].message).toMatch(/"globals": true.*"globals": false/);
  });

  test('false and true are as LiquidJS, with no warning', () => {
    expect([run(false), run(true)]).toEqual([
      { output: '\n []', warnings: [] },
      { output: '\n [data]', warnings: [] },
    ]);
  });

  test("the engine's win in a partial, also as a Drop", () => {
    class Site extends Drop {
      liquidMethodMissing(name) {
        return name === 'brand' ? 'drop' : undefined;
      }
    }
    expect(run(undefined, { globals: new Site() })).toEqual({ output: '\n [drop]', warnings: [] });
  });

  test("true says when it hides one of the engine's", () => {
    const liquid = new Liquid({ globals: { site: 'S' } });
    const result = renderSync('{{ site }}', { liquid, data: {}, globals: true });
    expect([result.output, rulesOf(result)]).toEqual(['', ['hidden-global']]);
  });

  test('where does not fall back inside a partial either', () => {
    const liquid = new Liquid({ templates: { p: "{{ l | where: 'k' | size }}" } });
    expect(renderSync("{% render 'p', l: l %}", { liquid, data: { k: true, l: [{}] } })).toEqual({
      output: '0',
      warnings: [],
    });
  });
});

describe.each(WAYS)("the caller's engine, with %j", (way) => {
  test('keeps a deleted tag and filter deleted', () => {
    const liquid = new Liquid({ templates: { secret: 'x' }, strictFilters: true });
    delete liquid.tags.include;
    liquid.unregisterFilter('upcase');
    expect(() => renderSync("{% include 'secret' %}", { liquid, data: {}, ...way })).toThrow(
      /"include" not found/,
    );
    expect(() => renderSync('{{ 1 | upcase }}', { liquid, data: {}, ...way })).toThrow(
      /filter: upcase/,
    );
  });

  test('keeps its overrides and the state of its plugins', () => {
    class Themed extends Liquid {
      #count = 0;
      next() {
        return ++this.#count;
      }
      parse(text, file) {
        return super.parse(text.replace('HELLO', 'Hi'), file);
      }
      _parsePartialFile(name, ...rest) {
        return super._parsePartialFile(`theme/${name}`, ...rest);
      }
    }
    const liquid = new Themed({ templates: { 'theme/p': '{{ a | tally }}' } });
    liquid.calls = 0;
    liquid.registerFilter('tally', function (value) {
      this.liquid.calls++;
      return value + this.liquid.next();
    });
    const source = sourceOf({ a: 'A' });
    expect(renderSync("HELLO {% include 'p' %}", { liquid, source, ...way }).output).toBe('Hi A1');
    expect(liquid.calls).toBe(1);
  });

  test('runs its own parseAndRender', async () => {
    class Branded extends Liquid {
      async parseAndRender(text, data) {
        return `${await super.parseAndRender(text, { ...data, brand: 'B' })}!`;
      }
    }
    expect(
      (await render('{{ a }}{{ brand }}', { liquid: new Branded(), data: { a: 'A' }, ...way }))
        .output,
    ).toBe('AB!');
  });

  test('is left as it was, also when it is frozen or a render fails', async () => {
    const liquid = new Liquid({
      templates: { p: "{% assign x = '<' %}{{ x }}{{ v }}" },
      cache: true,
    });
    const running = render("<a>{{ later }}{% include 'p' %}</a>", {
      liquid,
      data: { v: '&', later: Promise.resolve(1) },
      ...way,
    }).catch(() => undefined);
    expect(await liquid.parseAndRender("{% include 'p' %}", { v: '&' })).toBe('<&');
    await running;
    expect(() =>
      renderSync("{% include 'none' %}{% include 'gone' %}", { liquid, data: {}, ...way }),
    ).toThrow();
    expect(Object.getOwnPropertyNames(liquid.renderer)).toEqual([]);
    expect(liquid.parseAndRenderSync("{% include 'p' %}", { v: '&' })).toBe('<&');

    for (const part of [liquid, liquid.renderer, liquid.filters, liquid.tags]) Object.freeze(part);
    expect(
      renderSync('{% if a %}{{ a }}{% endif %}', { liquid, data: { a: 1 }, ...way }).output,
    ).toBe('1');
  });

  test('reads a partial once', async () => {
    const { liquid, reads } = withDatabase({ p: '{{ a }}' });
    const template = "{% for i in (1..3) %}{% include 'p' %}{% render 'p', a: i %}{% endfor %}";
    expect((await render(template, { liquid, source: sourceOf({ a: 'A' }), ...way })).output).toBe(
      'A1A2A3',
    );
    expect(reads).toEqual(['p']);
  });

  test('keeps the type of its output', () => {
    const liquid = new Liquid({ keepOutputType: true });
    const data = { list: [1, 2] };
    expect(renderSync('{{ list }}', { liquid, data, ...way, trace: true }).value).toBe(data.list);
  });

  test("gives a filter's error as the cause", () => {
    const liquid = new Liquid();
    const cause = new TypeError('no rate');
    liquid.registerFilter('money', () => {
      throw cause;
    });
    expect(() =>
      renderSync('{% if 1 %}{{ 1 | money }}{% endif %}', { liquid, data: {}, ...way }),
    ).toThrow(expect.objectContaining({ name: 'PipetteError', cause }));
  });

  test('may come from a second copy of LiquidJS', () => {
    const { Liquid: Other, Drop: OtherDrop } = createRequire(import.meta.url)(
      'liquidjs/dist/liquid.browser.umd.js',
    );
    class Price extends OtherDrop {
      valueOf() {
        return 5;
      }
    }
    const liquid = new Other({ templates: { p: '{{ v.n }}' } });
    const data = { price: new Price(), l: [{ n: 1, k: true, other: 'UNREAD' }, { n: 2 }] };
    const template =
      "{{ price }}{{ nil }}{% assign s = l | where: 'k' %}{% for v in s %}{% render 'p', v: v %}{% endfor %}";
    expect(Other).not.toBe(Liquid);
    expect(renderSync(template, { liquid, source: sourceOf(data), ...way, strict: false })).toEqual(
      { output: '51', warnings: [] },
    );
    expect(
      JSON.stringify(project(data, analyzeSync(template, { liquid }).selection)),
    ).not.toContain('UNREAD');
  });
});

function withDatabase(rows, options) {
  const reads = [];
  const fs = {
    resolve: (_folder, name) => name,
    exists: async (name) => name in rows,
    async readFile(name) {
      reads.push(name);
      if (rows[name] instanceof Error) throw rows[name];
      return rows[name];
    },
  };
  return { liquid: new Liquid({ fs, relativeReference: false, ...options }), reads };
}

describe('partials', () => {
  test("come from the engine's cache, and go into it", async () => {
    const { liquid, reads } = withDatabase({ a: 'A', b: 'B' }, { cache: true });
    await liquid.parseAndRender("{% include 'a' %}");
    await render("{% include 'a' %}{% include 'b' %}", { liquid, data: {}, escape: 'xml' });
    await liquid.parseAndRender("{% include 'b' %}");
    expect(reads).toEqual(['a', 'b']);
  });

  test('are escaped when another engine parsed them into a shared cache', () => {
    const first = new Liquid({ templates: { p: '{% if v %}{{ v }}{% endif %}' }, cache: true });
    first.parseAndRenderSync("{% include 'p' %}");
    const liquid = new Liquid({ templates: {}, cache: first.options.cache });
    expect(
      renderSync("{% include 'p' %}", { liquid, data: { v: '&' }, escape: 'xml' }).output,
    ).toBe('&amp;');
  });

  test('stay as they were analysed', () => {
    const templates = { p: '{{ a }}' };
    const compiled = compileSync("{% include 'p' %}", { liquid: new Liquid({ templates }) });
    templates.p = '{{ b }}';
    expect(compiled.renderSync({ source: sourceOf({ a: 'A', b: 'B' }) }).output).toBe('A');
  });

  test.each([
    ['{% if %}', /^p:1:/],
    [new Error('the database is down'), /database is down/],
  ])('that hold %s fail only a render that reaches them', async (p, message) => {
    const { liquid } = withDatabase({ p });
    const template = "{% if on %}{% include 'p' %}{% endif %}ok";
    const result = await render(template, { liquid, data: {} });
    expect([result.output, rulesOf(result)]).toEqual(['ok', ['analysis-gap']]);
    await expect(render(template, { liquid, data: { on: true } })).rejects.toThrow(message);
  });

  test('in a database can be checked and fixed', async () => {
    const { liquid } = withDatabase({ p: '{{ a | upcse }}', broken: '{% if %}' });
    const template = "{% include 'broken' %}{% include 'p' %}";
    const findings = await checkAsync(template, { liquid });
    expect(findings.map(({ rule, location }) => [rule, location.file]).sort()).toEqual([
      ['syntax', 'broken'],
      ['unknown-filter', 'p'],
    ]);
    expect((await fixAsync('{% include ‘p’ %}', { liquid })).output).toBe("{% include 'p' %}");
  });
});

test('an older copy of LiquidJS is refused in plain words', () => {
  class Old {
    options = {};
    filters = {};
    registerTag() {}
  }
  expect(() => renderSync('', { liquid: new Old(), data: {} })).toThrow(/second copy of LiquidJS/);
});

describe('code that reads the context', () => {
  const data = { a: 'A', locale: 'sv', l: [{ k: 'sv', n: 1 }], user: { name: 'U', zone: 'Z' } };
  function localised(value) {
    return value + this.context.get(['locale']);
  }
  const wrapped = (filter) =>
    function (...operands) {
      return filter.apply(this, operands);
    };
  class Sharing extends RenderTag {
    *render(context, emitter) {
      emitter.write(context.get(['locale']));
      yield super.render(context, emitter);
    }
  }
  class Logging extends IncludeTag {
    *render(context, emitter) {
      yield super.render(context, emitter);
    }
  }
  const engine = (options) => {
    const liquid = new Liquid({ templates: { sv: '{{ a }}' }, ...options });
    liquid.registerFilter('t', wrapped(localised));
    liquid.registerTag('share', Sharing);
    liquid.registerTag('logged', Logging);
    liquid.registerFilter('select', liquid.filters.where_exp);
    liquid.registerFilter('first', liquid.filters.last);
    return liquid;
  };
  const operators = {
    ...defaultOperators,
    '&&': defaultOperators.and,
    speaks: (_l, r, context) => context.get(['locale']) === r,
  };

  test.each([
    ['a wrapped filter', '{{ a | t }}', {}, ['undeclared-filter']],
    ['an operator', "{% if a speaks 'sv' %}y{% endif %}", { operators }, ['undeclared-filter']],
    ['outputEscape', '{{ a }}{{ a }}', { outputEscape: localised }, ['undeclared-filter']],
    ['a subclass of render', "{% share 'sv' %}", {}, ['undeclared-tag']],
    ['a subclass of include', '{% logged locale %}', {}, ['undeclared-tag']],
    ['a built-in under another name', "{{ l | select: 'i', 'i.k == locale' | size }}", {}, []],
    ['one under the name of another', "{{ a | split: '' | concat: l | first | json }}", {}, []],
    [
      'a built-in operator under another name',
      '{% if a && user.name %}y{% endif %}',
      { operators },
      [],
    ],
  ])('%s is followed, or is a gap', (_name, template, options, reasons) => {
    const liquid = engine(options);
    const { selection, gaps } = analyzeSync(template, { liquid });
    expect(gaps.map(({ reason }) => reason)).toEqual(reasons);
    expect(liquid.parseAndRenderSync(template, project(data, selection))).toBe(
      liquid.parseAndRenderSync(template, data),
    );
  });

  test.each([
    'function (value) { /* needs no context */ return value; // this.context\n }',
    'function (value) { return "this.context" + value; }',
    'function (value) { const context = value; return context; }',
    'function (value) { return this.liquid.options.locale + this.context.opts.locale + value; }',
    '(value) => this.prefix + value',
  ])('%s selects only its input', (code) => {
    const liquid = new Liquid();
    liquid.registerFilter('f', new Function(`return ${code}`)());
    expect(Object.keys(analyzeSync('{{ a | f }}', { liquid }).selection.root.fields)).toEqual([
      'a',
    ]);
  });

  test.each([
    [(context) => context.get(['locale']), /read locale,/],
    [(context) => context.get(['user', 'zone']), /read user.zone,/],
    [(context) => context.environments.locale, /read locale,/],
    [(context) => context.getAll().locale, /took all of the data/],
  ])('is noticed in the render where its text does not show it: %s', (read, message) => {
    const liquid = new Liquid();
    liquid.registerFilter(
      't',
      new Proxy(() => '', { apply: (_filter, self) => read(self.context) }),
    );
    liquid.registerTag(
      't',
      class extends Tag {
        arguments = () => [];
        render = read;
      },
    );
    for (const use of ['{{ a | t }}', '{% t %}']) {
      const { warnings } = renderSync(`{{ user.name }}{% assign unused = l.k %}\n${use}`, {
        liquid,
        source: sourceOf(data),
      });
      expect(warnings).toMatchObject([
        { rule: 'unselected-read', message: expect.stringMatching(message), location: { line: 2 } },
      ]);
    }
  });

  test('is noticed in a Drop', () => {
    class Texts extends Drop {
      liquidMethodMissing(_name, context) {
        return context.get(['locale']);
      }
    }
    const source = sourceOf({ ...data, texts: new Texts() });
    expect(rulesOf(renderSync('{{ texts.hello }}', { source }))).toEqual(['unselected-read']);
  });
});
