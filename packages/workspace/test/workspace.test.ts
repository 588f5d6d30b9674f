import { describe, expect, test } from 'vitest';
import { memoryFiles, mergeFindings, Workspace } from '../src/index.js';
import { guessConfig } from '../src/internal.js';

const CONFIG = 'pipette.config.json';
const over = (files, config, options) =>
  new Workspace(
    memoryFiles({ ...files, ...(config && { [CONFIG]: JSON.stringify(config) }) }),
    options,
  );
const render = async (workspace, path, data = {}, settings = {}) =>
  (await workspace.open(path, settings)).render({ data });
const check = async (workspace, path) => (await workspace.open(path)).check();
const needs = async (workspace, path) =>
  (await (await workspace.open(path)).describe()).analysis.needs.map(({ path }) => path).sort();

test('unsaved text stands in for a template, a partial and the config', async () => {
  const workspace = over({ 't.liquid': "{% include 'p' %}", 'p.liquid': 'saved' });
  expect((await render(workspace, 't.liquid')).output).toBe('saved');
  workspace.setText('./p.liquid', '{{ a | money }}');
  expect(await check(workspace, 't.liquid')).toMatchObject([{ rule: 'unknown-filter' }]);
  workspace.setText(CONFIG, '{ "liquid": { "filters": ["money"] } }');
  expect(await check(workspace, 't.liquid')).toEqual([]);
  workspace.setText('p.liquid', undefined);
  expect((await render(workspace, 't.liquid')).output).toBe('saved');
  workspace.setText('new/t.liquid', 'never saved');
  expect((await render(workspace, 'new/t.liquid')).output).toBe('never saved');
});

test('unsaved text outside the folder of partials is no partial', async () => {
  const workspace = over({ 'in/t.liquid': "{% include '../secret' %}" });
  workspace.setText('secret.liquid', 'x');
  await expect(render(workspace, 'in/t.liquid')).rejects.toThrow(/not found/);
});

test('results survive a structured clone', async () => {
  const template = await over({ 't.xml': '<a>{{ b.c | nope }}{% include d %}</a>' }).open('t.xml');
  const { analysis } = await template.describe();
  const clone = structuredClone(await template.describe()).analysis;
  for (const field of ['selection', 'needs', 'references', 'gaps', 'filters', 'outputs', 'globals'])
    expect(clone[field], field).toEqual(analysis[field]);
  const fixed = await template.fix();
  expect(structuredClone(fixed)).toEqual(fixed);
});

describe('the liquid key', () => {
  const liquid = {
    filters: ['money'],
    tags: {
      seo: 'inline',
      form: { type: 'block', binds: ['form'] },
      schema: 'raw',
      include_cached: 'include',
    },
  };

  test('declared names are checked and analysed', async () => {
    const workspace = over(
      {
        't.liquid': `{% seo page.title %}{% form 'x', product.id %}{{ form.errors }}{{ p | money: c }}{% endform %}
          {% schema %}{{ hidden | nope }}{% nope %}{% endschema %}{% include_cached 'p' %}`,
        'p.liquid': '{{ inner }}',
      },
      { liquid },
    );
    expect(await check(workspace, 't.liquid')).toEqual([]);
    expect(await needs(workspace, 't.liquid')).toEqual([
      'c',
      'inner',
      'p',
      'page.title',
      'product.id',
    ]);
  });

  test.each([
    '{{ 1 | money }}',
    '{% seo %}',
    '{% form %}{% endform %}',
    '{% schema %}{% endschema %}',
  ])('a render of %s says that it is only declared', async (code) => {
    const workspace = over({ 't.liquid': `{% if on %}\n${code}{% endif %}ok` }, { liquid });
    expect((await render(workspace, 't.liquid')).output).toBe('ok');
    await expect(render(workspace, 't.liquid', { on: true })).rejects.toMatchObject({
      fault: 'environment',
      diagnostics: [{ rule: 'only-declared', location: { file: 't.liquid', line: 2 } }],
    });
  });

  test('a declared tag does not make a QuickFlo step depend on everything', async () => {
    const template = await over({ t: '{% seo $env.A %}' }, { liquid }).open('t');
    expect((await template.describe()).step.dependencies).toMatchObject({
      secrets: ['A'],
      steps: [],
    });
  });

  test('an unclosed declared block is a syntax error', async () => {
    const workspace = over({ 't.liquid': '{% form %}{{ a }}' }, { liquid });
    expect(await check(workspace, 't.liquid')).toMatchObject([{ rule: 'syntax' }]);
  });

  test('a declaration does not replace a filter that exists', async () => {
    const workspace = over(
      { 't.liquid': "{{ 'a' | upcase }}" },
      { liquid: { filters: ['upcase'] } },
    );
    expect((await render(workspace, 't.liquid')).output).toBe('A');
  });

  test('an entry adds to the top level, and its folders start at the config', async () => {
    const config = {
      liquid: { options: { jekyllInclude: true, partials: ['one', 'two'] }, filters: ['a'] },
      templates: [
        { files: 'js/*', liquid: { options: { jsTruthy: true }, filters: ['b'] } },
        { files: 'own/*', partials: ['three', 'one'] },
      ],
    };
    const text =
      '{% include p.html x=1 %}{% if 0 %}T{% endif %}{% if no %}{{ 1 | a | b }}{% endif %}';
    const workspace = over({
      [`site/${CONFIG}`]: JSON.stringify(config),
      'site/one/other.html': '',
      'site/two/p.html': 'two{{ include.x }}',
      'site/three/p.html': 'three',
      ...Object.fromEntries(['t', 'js/t', 'own/t'].map((name) => [`site/${name}`, text])),
    });
    const warnings = [{ rule: 'unknown-filter' }];
    expect(await render(workspace, 'site/t')).toMatchObject({ output: 'two1T', warnings });
    expect(await render(workspace, 'site/js/t')).toEqual({ output: 'two1', warnings: [] });
    expect((await render(workspace, 'site/own/t')).output).toBe('threeT');
  });

  test.each([
    [{ extname: '.html' }, 'html'],
    [{}, 'liquid'],
    [{ templates: { p: 'inline' } }, 'inline'],
  ])('a partial is found with %j', async (options, output) => {
    const files = { 'a/t': "{% render 'p' %}", 'a/p.html': 'html', 'a/p.liquid': 'liquid' };
    expect((await render(over(files, { liquid: { options } }), 'a/t')).output).toBe(output);
  });

  test.each([
    [{ options: { jekyllinclude: true } }, /liquid\.options\.jekyllinclude: there is no such/],
    [{ tags: { form: 'blok' } }, /liquid\.tags\.form: expected "inline"/],
    [{ options: { partials: 'gone' } }, /gone is not one/],
  ])('%j is refused', async (bad, message) => {
    await expect(over({ t: '' }, { liquid: bad }).open('t')).rejects.toThrow(message);
  });
});

test('an undeclared name stands once, and a shared partial counts once', async () => {
  const workspace = over({
    a: "{{ 1 | money }}{{ 2 | money }}{% include 'p' %}",
    b: "{% include 'p' %}{% seo %}{% seo %}",
    c: '{% seo %}{{ 1 | upcse }}',
    p: '{{ 3 | money }}',
  });
  const all = await Promise.all(['a', 'b', 'c', 'p'].map((path) => check(workspace, path)));
  expect(mergeFindings(all.flat()).map(({ message }) => message)).toEqual([
    expect.stringMatching(/"filters": \["money"\] }\. It is used 3 times, in 2 files\.$/),
    expect.stringMatching(/"tags": { "seo": "inline" } }\. It is used 3 times, in 2 files\.$/),
    'There is no filter "upcse", so it does nothing. Did you mean "upcase"?',
  ]);
});

test("a partial's unknown tag stands once, with its hint, whichever file is checked first", async () => {
  const workspace = over({ t: "{% include 'p' %}", p: '{% seo %}' });
  const all = await Promise.all(['t', 'p', 't'].map((path) => check(workspace, path)));
  expect(mergeFindings(all.flat())).toMatchObject([{ undeclared: { name: 'seo', count: 1 } }]);
  await expect(needs(workspace, 'p')).rejects.toThrow(/add it to the config/);
});

test('an undeclared tag has its count when one file holds every use', async () => {
  const findings = await check(over({ t: '{% seo %}{% seo %}' }), 't');
  expect(mergeFindings(findings)).toMatchObject([
    { message: expect.stringMatching(/ It is used 2 times\.$/) },
  ]);
});

test('an unknown filter is one warning in a render, and an error when strict', async () => {
  const workspace = over({
    t: "{% render 'p', n: 1 %}{% render 'p', n: 2 %}",
    p: '{{ n | money }}',
  });
  expect(await render(workspace, 't')).toMatchObject({
    output: '12',
    warnings: [{ rule: 'unknown-filter' }],
  });
  await expect(render(workspace, 't', {}, { strict: true })).rejects.toThrow(/no filter "money"/);
});

test('a config is guessed from the templates, and leaves a misspelling to be found', async () => {
  const files = {
    'index.html': '{% include head.html %}{% highlight js %}{{ a | upcse }}{% endhighlight %}',
    '_includes/head.html': '{% seo %}{% include_cached nav.html %}',
    '_includes/nav.html': '{{ a | relative_url }}',
    'label.liquid': '{{ entity.name | money }}',
  };
  const { config, notes } = await guessConfig(memoryFiles(files), '.', Object.keys(files));
  expect(config).toEqual({
    version: 1,
    liquid: {
      options: { jekyllInclude: true, partials: ['_includes'] },
      filters: ['relative_url'],
      tags: { highlight: 'block', seo: 'inline', include_cached: 'include' },
    },
    templates: [{ files: ['*.html'] }],
  });
  expect(notes.at(-1)).toBe('The filter "upcse" was left out. Did you mean "upcase"?');
});
