import { readFixture } from '@liquid-pipette/fixtures';
import { describe, expect, test } from 'vitest';
import { CONFIG, eventually, startEditor, uriOf } from './support.js';

const schemaOf = (name) =>
  JSON.stringify({ type: 'object', additionalProperties: false, properties: { [name]: {} } });

test.each([
  ['an emoji', '😀é {{ a | upcse }}', { line: 0, character: 11 }],
  ['Windows line breaks', 'a\r\n\r\n{{ a | upcse }}', { line: 2, character: 7 }],
  ['old Mac line breaks', 'a\r{{ a | upcse }}', { line: 1, character: 7 }],
  ['a byte order mark', '\ufeff{{ a | upcse }}', { line: 0, character: 8 }],
])(
  'a finding after %s is at its UTF-16 position, and links to its rule',
  async (_, text, start) => {
    const editor = await startEditor();
    editor.type('a b.liquid', text);
    await editor.findings('a b.liquid').toEqual(['unknown-filter upcse']);
    expect(editor.published).toMatchObject([{ version: 1 }]);
    expect(editor.latest('a b.liquid')).toMatchObject([
      {
        range: { start },
        source: 'pipette',
        codeDescription: { href: 'file:///rules/unknown-filter.md' },
      },
    ]);
  },
);

test('work on a version that is outdated is dropped, and closing takes the findings back', async () => {
  const editor = await startEditor();
  for (let key = 1; key <= 30; key++) editor.type('t.liquid', `{{ a | f${key} }}`);
  await eventually(() => editor.published.at(-1)?.version).toBe(30);
  await editor.findings('t.liquid').toEqual(['unknown-filter f30']);
  expect(editor.published.length).toBeLessThan(30);
  editor.close('t.liquid');
  await editor.findings('t.liquid').toEqual([]);
});

test('XML and JSON with no Liquid are left alone, until they have some', async () => {
  const editor = await startEditor({ [CONFIG]: '{' });
  editor.type('a.xml', '<a>R & D', 'xml');
  editor.type('b.json', '{"a":{"b":[1,]}}', 'json');
  expect(await editor.actions('a.xml', '<a>R ¦& D')).toEqual([]);
  expect(await editor.at('completion', 'b.json', '{"a":{¦"b":[1,]}}')).toEqual([]);
  expect(await editor.ask('textDocument/semanticTokens/full', 'b.json')).toEqual({ data: [] });
  expect([...editor.published, ...editor.messages]).toEqual([]);

  editor.type('a.xml', '<a>R & {{ 1 }}</a>');
  await editor.findings('a.xml').toEqual(['malformed-xml &']);
  editor.type('a.xml', '<a>R & </a>');
  await editor.findings('a.xml').toEqual([]);
});

test('a template that is over a limit has that as its finding', async () => {
  const editor = await startEditor({ [CONFIG]: '{ "limits": { "templateLength": 5 } }' });
  expect(await editor.at('completion', 't.liquid', '{{ a | ¦ }}')).toBeNull();
  await eventually(() => editor.latest('t.liquid')).toMatchObject([
    { message: expect.stringContaining('limit') },
  ]);
  expect(editor.messages).toEqual([]);
});

describe.each([
  ['a disk', {}],
  ['files from the client', { servesFiles: true }],
])('with %s', (_, options) => {
  const start = (files, more) => startEditor(files, { ...options, ...more });

  test('only the files that a template needs are read', async () => {
    const editor = await start({
      [CONFIG]: '{ "catalog": "big.yaml", "templates": [{ "files": "x/*", "schema": "s.json" }] }',
      'p.liquid': "{% include 'q' %}",
      'q.liquid': '',
      'other.liquid': '{{ a | upcse }}',
    });
    editor.type('t.liquid', "{% include 'p' %}");
    await editor.findings('t.liquid').toEqual([]);
    expect([...new Set(editor.asked)].sort()).toEqual([
      '/root/p.liquid',
      `/root/${CONFIG}`,
      '/root/q.liquid',
    ]);
    expect(editor.published).toHaveLength(1);
  });

  test("a partial's finding stands once, in the partial, and follows its unsaved text", async () => {
    const editor = await start({ 'p.liquid': '\n{{ a | upcse }}' });
    editor.type('a.liquid', "{% include 'p' %}");
    editor.type('b.liquid', "{% render 'p' %}");
    await editor.findings('b.liquid').toEqual([]);
    await editor.findings('p.liquid').toEqual(['unknown-filter upcse']);
    editor.type('p.liquid', '{{ a | dwncase }}');
    await editor.findings('p.liquid').toEqual(['unknown-filter dwncase']);
    editor.close('p.liquid');
    await editor.findings('p.liquid').toEqual(['unknown-filter upcse']);
    editor.close('a.liquid');
    editor.close('b.liquid');
    await editor.findings('p.liquid').toEqual([]);
  });

  test('a partial is checked with its callers, while they are open', async () => {
    const editor = await start({});
    editor.type('p.xml', '{{ entity.name }}');
    await editor.findings('p.xml').toEqual(['unescaped-output entity.name']);
    editor.type('a.xml', "{% assign e = entity.name %}<r><![CDATA[{% include 'p.xml' %}]]></r>");
    await editor.findings('p.xml').toEqual([]);
    editor.close('a.xml');
    await editor.findings('p.xml').toEqual(['unescaped-output entity.name']);
  });

  test('a template follows a partial that is unsaved, made, changed and removed', async () => {
    const editor = await start({ [CONFIG]: '{ "schema": "s.json" }', 's.json': schemaOf('a') });
    const rules = () => eventually(() => editor.latest('t.liquid')?.map(({ code }) => code));
    editor.type('t.liquid', "{% include 'parts/p' %}{{ b }}");
    await eventually(() => editor.latest('t.liquid')?.[0].message).toMatch(/parts\/p/);
    const whileMissing = editor.latest('t.liquid').map(({ code }) => code);
    editor.type('parts/p.liquid', '{% assign b = a %}');
    await rules().toEqual([]);
    editor.close('parts/p.liquid');
    await rules().toEqual(whileMissing);
    editor.write('parts/p.liquid', '{% assign b = a %}');
    await rules().toEqual([]);
    editor.write('parts/p.liquid', '{% assign c = a %}');
    await editor.findings('t.liquid').toEqual(['unknown-property b']);
    editor.write('parts/p.liquid', undefined);
    await rules().toEqual(whileMissing);
  });

  test('findings follow a new config, its schema and its catalog', async () => {
    const catalog = readFixture('examples/catalog.yaml');
    const editor = await start({ 's.json': schemaOf('a'), 'c.yaml': catalog });
    editor.type('x/t.liquid', '{{ b }}');
    editor.type('x/e.liquid', "{{ entity.tags['Mastr'].filename }}");
    await editor.findings('x/t.liquid').toEqual([]);
    await editor.findings('x/e.liquid').toEqual([]);
    editor.write(CONFIG, '{ "schema": "s.json", "catalog": "c.yaml" }');
    await editor.findings('x/t.liquid').toEqual(['unknown-property b']);
    await editor.findings('x/e.liquid').toEqual([expect.stringContaining('Mastr')]);
    editor.write('s.json', schemaOf('b'));
    editor.write('c.yaml', catalog.replaceAll('Master', 'Mastr'));
    await editor.findings('x/t.liquid').toEqual([]);
    await editor.findings('x/e.liquid').toEqual([]);
    expect(editor.messages).toEqual([]);
  });

  test('a broken config is one message, and the templates are still checked', async () => {
    const editor = await start({ [CONFIG]: '{\n"rules": { "sintax": "off" } }' });
    for (const name of ['a.liquid', 'b.liquid']) {
      editor.type(name, '{{ “x” }}');
      await editor.findings(name).toEqual([expect.stringContaining('smart-quotes')]);
    }
    editor.type('a.liquid', '{{ a | money }}');
    await editor.findings('a.liquid').toEqual([]);
    expect(editor.messages).toEqual([
      expect.stringMatching(/^Pipette: pipette.config.json:2: .*"syntax"/),
    ]);
    expect(editor.latest(CONFIG)).toMatchObject([
      { code: 'invalid-config', range: { start: { line: 1 } } },
    ]);

    editor.write(CONFIG, '{}');
    await editor.findings('a.liquid').toEqual(['unknown-filter money']);
    await editor.findings(CONFIG).toEqual([]);
    editor.write(CONFIG, '{ "schema": "gone.json" }');
    await eventually(() => editor.messages.slice(1)).toEqual([
      expect.stringContaining('gone.json'),
    ]);
  });

  test('a config that is being typed is underlined, with no message', async () => {
    const editor = await start({ [CONFIG]: '{}' });
    editor.type('t.liquid', '{{ a | money }}');
    await editor.findings('t.liquid').toEqual(['unknown-filter money']);
    editor.type(CONFIG, '{ "liquid": { "filter": [] } }');
    await eventually(() => editor.latest(CONFIG)).toMatchObject([{ code: 'invalid-config' }]);
    editor.type(CONFIG, '{ "liquid": { "filters": ["money"] } }');
    await editor.findings(CONFIG).toEqual([]);
    await editor.findings('t.liquid').toEqual([]);
    expect(editor.messages).toEqual([]);
  });

  test("one folder's config does not reach another, and a new document takes the first's", async () => {
    const workspaceFolders = ['a', 'b'].map((name) => ({ name, uri: uriOf(name) }));
    const config = '{ "liquid": { "filters": ["money"] } }';
    const editor = await start({ [`a/${CONFIG}`]: config, 'b/x': '' }, { workspaceFolders });
    for (const name of ['a/t.liquid', 'b/t.liquid', 'untitled:Untitled-1'])
      editor.type(name, '{{ a | money }}');
    await editor.findings('a/t.liquid').toEqual([]);
    await editor.findings('b/t.liquid').toEqual(['unknown-filter money']);
    await editor.findings('untitled:Untitled-1').toEqual([]);
  });

  test('a document is checked with no folder open', async () => {
    const editor = await start({ 'p.liquid': '' }, { rootUri: null });
    for (const name of ['t.liquid', 'untitled:Untitled-1']) {
      editor.type(name, '{{ a | money }}');
      await editor.findings(name).toEqual(['unknown-filter money']);
    }
  });
});

test('a place in a closed file is right where lines end in CR alone', async () => {
  const editor = await startEditor({
    'p.liquid': 'a\rb\r\nc {{ d | upcse }}',
    [CONFIG]: '{\r"rulez": 1\r}',
  });
  editor.type('t.liquid', "{% render 'p.liquid' %}");
  await editor.findings(CONFIG).toEqual(['invalid-config 1']);
  editor.write(CONFIG, undefined);
  await editor.findings('p.liquid').toEqual(['unknown-filter upcse']);
});

test('a file that the client cannot read is not called missing', async () => {
  const files = { [CONFIG]: '{ "schema": "huge.json" }', 'huge.json': '{}', 'huge.liquid': '' };
  const editor = await startEditor(files, { servesFiles: true });
  editor.type('t.liquid', "{% render 'huge' %}");
  await eventually(() => editor.messages).toEqual([
    expect.stringContaining('huge.json: it is huge.'),
  ]);
  expect(editor.latest('t.liquid')[0].message).toMatch(/could not be read .*it is huge/);
});
