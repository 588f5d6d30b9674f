import { readFixture } from '@liquid-pipette/fixtures';
import { describe, expect, test } from 'vitest';
import { CONFIG, startEditor, uriOf } from './support.js';

const CONNECT = {
  [CONFIG]: '{ "catalog": "c.yaml" }',
  'c.yaml': readFixture('examples/catalog.yaml').replaceAll('Trailer', 'HD Master'),
};
const T = 't.liquid';

describe('completion', () => {
  async function completed(files, marked, label) {
    const editor = await startEditor(files);
    const items = await editor.at('completion', T, marked);
    const item = items.find((one) => one.label === label);
    const { range } = item.textEdit;
    const typed = editor.textIn(T, range).slice(0, marked.indexOf('¦') - range.start.character);
    // A client hides an item whose filter text does not fit what its edit replaces.
    expect(item.filterText.slice(0, typed.length)).toBe(typed);
    return editor.applied(T, [item.textEdit]);
  }

  test.each([
    ['😀{{ entity.hou¦ }}', 'houseId', '😀{{ entity.houseId }}'],
    ['{{ entity.attributes.de¦', 'de_DE', '{{ entity.attributes.de_DE'],
    ['{{ entity.tags.HD¦ }}', 'HD Master', "{{ entity.tags['HD Master'] }}"],
    ["{{ entity.tags['Ma¦'] }}", 'Master', "{{ entity.tags['Master'] }}"],
    ['{{ entity.name | upc¦ }}', 'upcase', '{{ entity.name | upcase }}'],
  ])("knows Connect's model and the catalog in %s", async (marked, label, expected) => {
    expect(await completed(CONNECT, marked, label)).toBe(expected);
  });

  test.each([
    [
      '"schema": "s.json"',
      '{ "type": "object", "properties": { "order": { "properties": { "total": {} } } } }',
    ],
    ['"data": "s.json"', '{ "order": { "total": 1 } }'],
    ['"schema": "s.graphql"', 'type Query { order: Order } type Order { total: Int }'],
  ])('knows the shape of %s', async (setting, content) => {
    const files = { [CONFIG]: `{ ${setting} }`, 's.json': content, 's.graphql': content };
    expect(await completed(files, '{% assign o = order %}{{ o.¦ }}', 'total')).toMatch(
      /o\.total }}$/,
    );
  });

  test('is opened by a space only where a name must follow', async () => {
    const editor = await startEditor();
    const context = { triggerKind: 2, triggerCharacter: ' ' };
    expect(await editor.at('completion', T, '{{ a | ¦', { context })).not.toEqual([]);
    expect(await editor.at('completion', T, '{% if a ¦', { context })).toEqual([]);
  });
});

describe('hover', () => {
  test('gives the type and the value of the title that is previewed', async () => {
    const editor = await startEditor(CONNECT);
    const marked = '{% assign e = entity %}{{ e.hou¦seId }}';
    await editor.at('hover', T, marked);
    await editor.ask('pipette/preview', T, { title: 'ep-201' });
    const { contents, range } = await editor.at('hover', T, marked);
    expect(editor.textIn(T, range)).toBe('e.houseId');
    expect(contents.kind).toBe('plaintext');
    expect(contents.value).toMatch(/^e\.houseId: text[^]*entity\.houseId[^]*"NL-201"$/);
  });

  test("keeps the user's text as text in Markdown", async () => {
    const description = '![x](https://example.com/x) <b>';
    const editor = await startEditor(
      {
        [CONFIG]: '{ "schema": "s.json", "data": "d.json" }',
        's.json': JSON.stringify({ properties: { a: { type: 'string', description } } }),
        'd.json': '{ "a": "```" }',
      },
      { capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } } },
    );
    const { value } = (await editor.at('hover', T, '{{ ¦a }}')).contents;
    expect(value).toContain(String.raw`\!\[x\](https\://example.com/x) \<b\>`);
    expect(value).toContain('````text\n"```"\n````');
  });
});

test('a definition is that of a local or a partial', async () => {
  const editor = await startEditor({ 'p.liquid': '\n{% assign b = 1 %}' });
  const find = async (marked) =>
    (await editor.at('definition', T, marked)).map(({ uri, range: { start } }) => [
      uri,
      start.line,
      start.character,
    ]);
  expect(await find('😀{% assign a = 1 %}{{ ¦a }}')).toEqual([[uriOf(T), 0, 12]]);
  expect(await find("{% include '¦p' %}")).toEqual([[uriOf('p.liquid'), 0, 0]]);
  expect(await find("{% include 'p' %}{{ ¦b }}")).toEqual([[uriOf('p.liquid'), 1, 10]]);
});

test.each([
  [
    'j.ntp.json',
    '"😀{# a.b #}/{{c}}"',
    'macro {#,variable a,operator .,property b,macro #},typeParameter {{c}}',
  ],
  ['s.json', '"{{ $env.A }}"', 'macro {{,variable $env,operator .,property A,macro }}'],
  [T, '{% # a\r\n# b %}', 'macro {%,comment # a,comment # b,macro %}'],
])('the semantic tokens of %s', async (name, text, expected) => {
  const editor = await startEditor();
  editor.type(name, text);
  const { data } = await editor.ask('textDocument/semanticTokens/full', name);
  const { tokenTypes } = editor.capabilities.semanticTokensProvider.legend;
  const tokens = [];
  for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
    line += data[at];
    character = (data[at] ? 0 : character) + data[at + 1];
    const range = {
      start: { line, character },
      end: { line, character: character + data[at + 2] },
    };
    tokens.push(`${tokenTypes[data[at + 3]]} ${editor.textIn(name, range).trim()}`);
  }
  expect(tokens.join()).toBe(expected);
});

describe('code actions', () => {
  const BROKEN = '😀{% if a %}1{% elseif b %}{% endif %}\r\n{{ c | default: “x” }}';
  const FIXED = '😀{% if a %}1{% elsif b %}{% endif %}\r\n{{ c | default: "x" }}';

  test('fix a finding, disable it, or fix all', async () => {
    const editor = await startEditor();
    const actions = await editor.actions(T, BROKEN.replace('“', '“¦'));
    const results = actions.map(({ title, edit }) => [
      title,
      editor.applied(T, edit.changes[uriOf(T)]),
    ]);
    expect(results).toEqual([
      ['Change “x” to "x"', BROKEN.replace('“x”', '"x"')],
      [
        'Disable smart-quotes for this line',
        BROKEN.replace('{{', '{% # pipette-disable-line smart-quotes %}{{'),
      ],
      ['Fix all that Pipette safely can', FIXED],
    ]);
    expect(await editor.actions(T, `¦${BROKEN}`)).toEqual([]);
  });

  test.each([
    ['{{ entity.name | ¦upcse }}', '{{ entity.name | upcase }}'],
    ['{% assign e = entity %}{{ e.parent.¦nmae }}', '{% assign e = entity %}{{ e.parent.name }}'],
    ["{{ entity.tags['¦Mastr'].filename }}", "{{ entity.tags['Master'].filename }}"],
    ['{{ entity.tags.¦HDMaster.filename }}', "{{ entity.tags['HD Master'].filename }}"],
    ["{% assign t = 'Mastr' %}{{ entity.¦tags[t].filename }}", undefined],
  ])('offer the name that was meant in %s, but not on save', async (marked, expected) => {
    const editor = await startEditor(CONNECT);
    const guess = (await editor.actions(T, marked)).find(({ title }) => title.startsWith('Change'));
    expect(guess && editor.applied(T, guess.edit.changes[uriOf(T)])).toBe(expected);
    expect(await editor.actions(T, marked, ['source.fixAll'])).toEqual([]);
  });

  test('add the prefetch lines for a hosted blank', async () => {
    const editor = await startEditor();
    const [{ edit }] = await editor.actions(
      T,
      '{% if entity.slug %}{% else %}{{ entity.¦name }}{% endif %}',
    );
    editor.type(T, editor.applied(T, edit.changes[uriOf(T)]));
    await editor.findings(T).toEqual([]);
  });

  test.each(['source', 'source.fixAll', 'source.fixAll.pipette'])(
    'fix all on save, for %s',
    async (kind) => {
      const editor = await startEditor();
      const [only, ...others] = await editor.actions(T, `¦${BROKEN}`, [kind]);
      expect([editor.applied(T, only.edit.changes[uriOf(T)]), others]).toEqual([FIXED, []]);
      expect(await editor.actions(T, `¦${FIXED}`, [kind])).toEqual([]);
      expect(await editor.actions(T, `¦${BROKEN}`, ['source.fixAll.eslint'])).toEqual([]);
    },
  );

  test('work out fix-all only when it is chosen, and not for a text that has changed', async () => {
    const capabilities = {
      workspace: { workspaceEdit: { documentChanges: true } },
      textDocument: { codeAction: { resolveSupport: { properties: ['edit'] } } },
    };
    const editor = await startEditor({}, { capabilities });
    const action = (await editor.actions(T, BROKEN.replace('“', '“¦'))).at(-1);
    expect(action.edit).toBeUndefined();
    const [{ textDocument, edits }] = (await editor.request('codeAction/resolve', action)).edit
      .documentChanges;
    expect([textDocument.version, editor.applied(T, edits)]).toEqual([1, FIXED]);
    editor.type(T, `x${BROKEN}`);
    expect((await editor.request('codeAction/resolve', action)).edit).toBeUndefined();
  });

  test('fixOnSave fixes on a save by hand, and not while the config is broken', async () => {
    const editor = await startEditor({}, { initializationOptions: { fixOnSave: true } });
    expect(editor.capabilities.textDocumentSync.willSaveWaitUntil).toBe(true);
    const save = (reason) => editor.ask('textDocument/willSaveWaitUntil', T, { reason });
    editor.type(T, BROKEN);
    expect(editor.applied(T, await save(1))).toBe(FIXED);
    expect(await save(2)).toEqual([]);
    editor.type(CONFIG, '{');
    expect(await save(1)).toEqual([]);
  });
});

describe('the preview', () => {
  test("shows a title of the catalog, and hosted Connect's blank", async () => {
    const editor = await startEditor(CONNECT);
    editor.type(T, '{% for n in (1..1) %}[{{ entity.houseId }}]{% endfor %}');
    expect(await editor.ask('pipette/preview', T, { title: 'NL-201' })).toMatchObject({
      output: '[NL-201]',
      hosted: { output: '[]', differences: [{ start: 1, end: 1, expected: 'NL-201' }] },
      data: {
        uri: uriOf('c.yaml'),
        titles: expect.arrayContaining([{ id: 'ep-201', name: 'Ice & Iron' }]),
      },
    });
  });

  test('starts with an episode, though its series is listed first', async () => {
    const editor = await startEditor(CONNECT);
    editor.type(T, '{{ entity.id }}');
    expect(await editor.ask('pipette/preview', T, {})).toMatchObject({
      output: 'ep-201',
      data: { title: 'ep-201' },
    });
  });

  test('makes up data where none is named, and places its problems', async () => {
    const editor = await startEditor();
    editor.type(T, 'Dear {{ name }}');
    const { output, data } = await editor.ask('pipette/preview', T);
    expect([output, data]).toEqual([expect.stringMatching(/^Dear \w/), undefined]);
    editor.type(T, '\n{% if a %}');
    expect(await editor.ask('pipette/preview', T)).toMatchObject({
      problems: [{ severity: 'error', location: { range: { start: { line: 1 } } } }],
    });
    expect(await editor.ask('pipette/preview', 'closed.liquid')).toBeNull();
    expect(await editor.request('pipette/preview', {})).toBeNull();
  });
});

test.each([false, true])('partials and their arguments are offered (%s)', async (servesFiles) => {
  const files = {
    [CONFIG]: '{ "liquid": { "options": { "partials": "parts" } } }',
    'parts/mail/foot.liquid': '{{ year }}',
  };
  const editor = await startEditor(files, { servesFiles });
  const after = async (triggerCharacter, marked) => {
    const context = { triggerKind: 2, triggerCharacter };
    return (await editor.at('completion', 't.liquid', marked, { context })).map(
      ({ label }) => label,
    );
  };
  expect(await after('/', "{% render 'mail/¦' %}")).toEqual(['mail/foot']);
  expect(await after(' ', "{% render 'mail/foot', ¦ %}")).toEqual(['year']);
  expect(await after(' ', "{{ a['Short Title'] }}{{ a['Short ¦'] }}")).toEqual(['Short Title']);
});
