import { mistakeCases, readFixture } from '@liquid-pipette/fixtures';
import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { complete, definition, hover } from '../src/editor.js';
import { memoryFiles, Workspace } from '../src/index.js';
import { disableEdit, EditedFile } from '../src/internal.js';
import { catalog, openAt } from './editorSupport.js';

const CONFIG = 'pipette.config.json';
const workspaceOf = (files = {}) => new Workspace(memoryFiles(files));
const open = (files, path, text, more) =>
  EditedFile.open(workspaceOf(files), { path, text, ...more });
const rulesOf = (findings) => findings.map(({ rule }) => rule);

describe('which files are templates', () => {
  const config = { [CONFIG]: '{ "templates": [{ "files": ["*.txt", "*.xml"] }] }' };

  test.each([
    ['a.liquid', 'text', true],
    ['job.ntp.json', '{}', true],
    ['a.xml', '<a>{{ b }}</a>', true],
    ['a.xml', '<a>& b</a>', false],
    ['a.json', '{"a":{"b":[1,]}}', false],
    ['en.json', '{ "a": "Hi {{name}}", "b": "{{count, number}} {{- raw}}" }', false],
    ['a.json', '{ "a": {{ b | json }} }', true],
    ['a.json', '{ "a": "{% if b %}c{% endif %}" }', true],
    ['a.json', '{ "a": "{{ entity.name }}" }', true],
    ['a.json', '{ "a": "{{ $env.A }}" }', true],
    ['a.json.liquid', '{ "a": "{{ b }}" }', true],
    ['a.txt', '{{ b }}', true],
    ['a.vue', '{{ b }}', false],
    ['a.ntp.b/c.md', '{{ b }}', false],
    [CONFIG, '{ "liquid": { "options": { "outputDelimiterLeft": "{{" } } }', false],
    [undefined, '{{ b }}', true],
    [undefined, 'b', false],
  ])('%s with %s: %s', async (path, text, expected) => {
    expect(!!(await open(config, path, text)).template).toBe(expected);
  });

  test.each([['{ "templates": [{ "files": "*.json" }] }'], ['{ "data": "d.json" }']])(
    'JSON with only placeholders is one under the config %s',
    async (text) => {
      const files = { [CONFIG]: text, 'd.json': '{ "b": 1 }' };
      expect((await open(files, 'a.json', '{ "a": "{{ b }}" }')).template).toBeDefined();
    },
  );

  test("the editor's language makes one of any name", async () => {
    expect((await open({}, 'a.vue', '', { isLiquid: true })).template).toBeDefined();
  });
});

describe('a broken set-up', () => {
  const text = '{% seo %}{{ a | money }}{{ a | default: “x” }}';

  test('a config is one fault, hides what it might declare, and holds back fixes', async () => {
    const file = await open({ [CONFIG]: '{ "rules": ' }, 't.liquid', text);
    expect(rulesOf(await file.check())).toEqual(['smart-quotes']);
    expect(file.faults.map(({ message }) => message)).toEqual([expect.stringContaining(CONFIG)]);
    expect(await file.fixed()).toBeUndefined();
    expect(await (await open({}, 't.liquid', '{{ “x” }}')).fixed()).toBe('{{ "x" }}');
  });

  test('a config may also have declared the inputs of a job', async () => {
    const rulesWith = async (files) =>
      rulesOf(await (await open(files, 't.ntp.json', '{ "name": "{# file2.id #}" }')).check());
    expect(await rulesWith({})).toContain('ntp-undeclared-input');
    expect(await rulesWith({ [CONFIG]: '{' })).not.toContain('ntp-undeclared-input');
  });

  test.each([
    ['{ "schema": "gone.json" }', '{{ a | upcse }}', /gone\.json/],
    ['{ "data": "bad.json" }', '{{ a | upcse }}', /bad\.json:1/],
    ['{ "catalog": "bad.json" }', '{{ entity.name | upcse }}', /bad\.json:1/],
  ])('%s leaves the other rules at work', async (config, template, says) => {
    const file = await open({ [CONFIG]: config, 'bad.json': '{ "a"' }, 't.liquid', template);
    expect(rulesOf(await file.check())).toEqual(['unknown-filter']);
    expect(file.faults.map(({ message }) => message)).toEqual([expect.stringMatching(says)]);
  });

  test('so does a rule that crashes', async () => {
    const file = await open({}, 't.liquid', '{{ a | upcse }}');
    const { options } = file.template;
    options.kind = { ...options.kind, rules: [{ name: 'odd', check: () => null.length }] };
    expect(rulesOf(await file.check())).toEqual(['unknown-filter']);
    expect(file.faults[0].message).toContain('The rule "odd" crashed');
  });

  test('it is not told of for a file that is no template', async () => {
    expect((await open({ [CONFIG]: '{' }, 'package.json', '{}')).faults).toEqual([]);
    expect((await open({ [CONFIG]: '{' }, CONFIG, '{')).faults).toHaveLength(1);
  });
});

test("the config's catalog gives names and data to Connect templates only", async () => {
  const files = {
    [`x/${CONFIG}`]: '{ "catalog": "titles.yaml" }',
    'x/titles.yaml': readFixture('examples/catalog.yaml'),
  };
  const connect = await open(files, 'x/t.liquid', "{{ entity.tags['Mastr'].filename }}");
  expect((await connect.check())[0].message).toContain('Did you mean "Master"');
  expect(await connect.template.data()).toMatchObject({ file: 'x/titles.yaml', catalog });
  expect(await (await open(files, 'x/t.liquid', '{{ a }}')).template.data()).toBeUndefined();
});

test('a change is said to matter only if something has read or missed that file', async () => {
  const workspace = workspaceOf({
    [CONFIG]: '{ "data": "d.json" }',
    'd.json': '{}',
    'a/t.liquid': "{% include 'in/p' %}{% include 'q' %}",
    'a/in/p.liquid': '',
  });
  const matters = async (path) => {
    await (await workspace.open('a/t.liquid')).check();
    return workspace.refresh(path);
  };
  for (const path of [CONFIG, `a/${CONFIG}`, 'd.json', 'a/in/p.liquid', 'a/in', 'a/q.liquid'])
    expect(await matters(path), path).toBe(true);
  for (const path of ['a/t.liquid', 'a/i', `b/${CONFIG}`])
    expect(await matters(path), path).toBe(false);
});

describe('a disable comment', () => {
  async function disabled(text, { file = 't.liquid', partials, kind, options } = {}) {
    const workspace = workspaceOf({
      ...partials,
      [CONFIG]: JSON.stringify({ liquid: { options } }),
    });
    const openText = (text) => workspace.open({ name: file, text }, { kind, catalog });
    const template = await openText(text);
    const before = await template.check();
    const edit = before[0] && disableEdit(template, before[0]);
    if (!edit) return undefined;
    const output = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
    const after = await (await openText(output)).check();
    expect(rulesOf(after), output).toEqual(
      rulesOf(before).filter((rule) => rule !== before[0].rule),
    );
    return output;
  }

  test('hides each common mistake, and adds no finding', async () => {
    const outputs = [];
    for (const { wrong, ...rest } of mistakeCases()) outputs.push(await disabled(wrong, rest));
    expect(outputs.filter(Boolean).length).toBeGreaterThan(outputs.length / 2);
  });

  test.each([
    ['a \n  {{ b | upcse }} c'],
    ['a \n  {{- b | upcse -}} c'],
    ['{% if b -%}\n  {{ b\n | upcse }}{% endif %}'],
    ['{% liquid\r\n  assign c = b | upcse\r\n  echo c\r\n%}'],
    ['{% liquid echo b | upcse %}'],
    ['a \n {{ b | upcse }}', { trimOutputLeft: true }],
  ])('leaves the output of %j as it is', async (text, options) => {
    const render = (source) => new Liquid(options).parseAndRenderSync(source, { b: 'x' });
    expect(render(await disabled(text, { options }))).toBe(render(text));
  });

  test.each([
    ['{% if %}', {}],
    ['a {{ b | upcse }}', { options: { trimTagLeft: true } }],
    ['{{ $env.A | upcse }}', {}],
  ])('is not offered for %s', async (text, settings) => {
    expect(await disabled(text, settings)).toBeUndefined();
  });
});

test("Jekyll's bare name of a partial is no variable", async () => {
  const files = {
    [CONFIG]: '{ "liquid": { "options": { "jekyllInclude": true } } }',
    'head.html': '<head>',
  };
  const { template, offset } = await openAt(
    '{% assign head = 1 %}{% include he¦ad.html %}',
    {},
    files,
  );
  expect(await complete(template, offset)).toEqual([]);
  expect(await hover(template, offset)).toBeUndefined();
  expect(await definition(template, offset)).toMatchObject([{ file: 'head.html' }]);
});

test('variables are offered after the words of a custom tag', async () => {
  const files = { [CONFIG]: '{ "liquid": { "tags": { "paginate": "inline" } } }' };
  const { template, offset } = await openAt('{% assign n = 2 %}{% paginate a by ¦ %}', {}, files);
  expect((await complete(template, offset)).map(({ label }) => label)).toContain('n');
});
