import { expect, test } from 'vitest';
import { memoryFiles, mergeFindings, Workspace } from '../src/index.js';

const SCHEMA = JSON.stringify({
  type: 'object',
  additionalProperties: false,
  properties: { list: {}, name: { type: 'string' } },
});

/** The findings of all the templates, and the text of `p` after its safe fixes. */
async function checked(files, settings) {
  const workspace = new Workspace(memoryFiles({ ...files, 's.json': SCHEMA }));
  const paths = Object.keys(files);
  const group = workspace.group(paths, settings);
  const found = [];
  for (const path of paths)
    found.push(...(await group.check(await workspace.open(path, settings))));
  const partial = paths.at(-1);
  const { output } = await group.fix(await workspace.open(partial, settings));
  const inPartial = mergeFindings(found).filter(
    ({ location, rule }) => location.file === partial && rule !== 'hosted-unfetched',
  );
  return {
    findings: inPartial.map(({ rule, fix, suggestion }) =>
      [rule, fix ? 'fix' : suggestion && 'suggestion'].join(' ').trim(),
    ),
    output,
  };
}

const connect = { kind: 'metadata' };
const NAME = '{{ entity.name }}';
const call = "{% include 'p' %}";

test.each([
  [
    'XML text',
    { 'a.xml': `<r>${call}</r>` },
    '{{ entity.name | escape }}',
    ['unescaped-output fix'],
  ],
  [
    'a partial of a partial',
    { 'a.xml': "<r>{% render 'm' %}</r>", 'm.liquid': call },
    '{{ entity.name | escape }}',
    ['unescaped-output fix'],
  ],
  ['CDATA', { 'a.xml': `<r><![CDATA[${call}]]></r>` }, NAME, []],
  ['plain text', { 'a.liquid': call }, NAME, []],
  [
    'two places of one caller',
    { 'a.xml': `<r>${call}<![CDATA[${call}]]></r>` },
    NAME,
    ['unescaped-output'],
  ],
  [
    'callers that agree',
    { 'a.xml': `<r>${call}</r>`, 'b.xml': `<r a="${call}"/>` },
    '{{ entity.name | escape }}',
    ['unescaped-output fix'],
  ],
  [
    'callers that disagree',
    { 'a.xml': `<r>${call}</r>`, 'b.json': `["${call}"]` },
    NAME,
    ['unescaped-output suggestion', 'unescaped-output'],
  ],
  [
    'a caller that needs none',
    { 'a.xml': `<r>${call}</r>`, 'b.liquid': call },
    NAME,
    ['unescaped-output suggestion'],
  ],
  [
    'a capture that is changed',
    { 'a.xml': "{% capture c %}{% render 'p' %}{% endcapture %}<r>{{ c | upcase }}</r>" },
    NAME,
    ['unescaped-output'],
  ],
  [
    'a caller that is named as another partial',
    {
      'a.xml': `<r>${call}</r>`,
      'b.xml': `<r><![CDATA[${call}]]></r>`,
      'c.liquid': "{% render 'x/b' %}",
      'x/b.liquid': '',
    },
    NAME,
    ['unescaped-output suggestion'],
  ],
  ['the middle of a cell', { 'a.csv': `1,${call} x\n` }, NAME, ['unescaped-output']],
])('a partial is escaped for %s', async (_name, callers, output, findings) => {
  expect(await checked({ ...callers, 'p.liquid': NAME }, connect)).toEqual({ output, findings });
});

test('with no known caller, a fix that depends on one is a suggestion', async () => {
  expect(await checked({ '_p.xml': NAME }, connect)).toEqual({
    output: NAME,
    findings: ['unescaped-output suggestion'],
  });
});

test('what a caller gives is followed into the partial', async () => {
  const files = {
    'a.xml': "<r>{% render 'p', v: entity.name, Else: 1 %}</r>",
    'p.liquid': '{{ v | default: Else }}',
  };
  expect((await checked(files, connect)).output).toBe('{{ v | default: Else | escape }}');
});

test('a mistake of the partial itself is fixed, whatever its callers', async () => {
  const files = {
    'a.xml': `<r>${call}</r>`,
    'b.liquid': call,
    'p.liquid': '{% if entity.id = 1 %}{% elif entity.slug %}{% endif %}',
  };
  expect((await checked(files, connect)).output).toMatch(/entity\.id == .*elsif/);
});

test.each([
  [
    'given by one caller of two',
    { 'a.liquid': "{% render 'p', v: list %}", 'b.liquid': "{% render 'p' %}" },
    '{{ v }}',
    [],
  ],
  [
    'given in one call of two',
    { 'a.liquid': "{% render 'p' %}{% render 'p' for list as v %}" },
    '{{ v }}',
    [],
  ],
  [
    'assigned by the caller',
    { 'a.liquid': `{% for v in list %}${call}{% endfor %}` },
    '{{ v }}{{ forloop.index }}',
    [],
  ],
  [
    'given by none',
    { 'a.liquid': "{% render 'p', v: list %}" },
    '{{ other }}',
    ['unknown-property'],
  ],
  [
    'given a text',
    { 'a.liquid': "{% render 'p', v: name %}" },
    '{{ v.title }}',
    ['unknown-property'],
  ],
  ['disabled in the partial', { 'a.liquid': call }, '{{ other }}{% # pipette-disable-line %}', []],
])('under a schema, a name that is %s', async (_name, callers, text, findings) => {
  const found = await checked({ ...callers, 'p.liquid': text }, { schema: 's.json' });
  expect(found.findings).toEqual(findings);
});

test('with no known caller, only a near miss of a name of the data is unknown', async () => {
  const { findings } = await checked(
    { 'snippets/p.liquid': '{{ title }}{{ nmae }}' },
    { schema: 's.json' },
  );
  expect(findings).toEqual(['unknown-property suggestion']);
});

test('partials that call each other are still checked', async () => {
  const { findings } = await checked({
    'a.liquid': call,
    'p.liquid': "{% if a %}{% include 'a' %}{% endif %}{{ a | upcse }}",
  });
  expect(findings).toEqual(['unknown-filter suggestion']);
});

test('a name that is captured on one branch may still fill a cell on another', async () => {
  const row =
    '{% if entity.id %}{% capture x %}{% endcapture %}{% else %}{% assign x = 1 %}{% endif %}{{ x }}{{ entity.name }}\n';
  expect((await checked({ 'p.csv': row }, connect)).output).toContain(row);
});
