import { connectCases, fixturePath, readFixture } from '@liquid-pipette/fixtures';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { memoryFiles, Workspace } from '../src/index.js';
import { locateOutput, outputOf, preview, previewInput, readPreviewData } from '../src/preview.js';

const { catalog } = (await readPreviewData(readFixture('cases/catalog.json'), 'c.json')).data;
const episode = { catalog, title: 'ep-1' };

function open(text, { file = 't.liquid', files = {}, ...settings } = {}) {
  return new Workspace(memoryFiles({ ...files, [file]: text })).open(file, settings);
}
const show = async (text, data, settings) => preview(await open(text, settings), data);
const cut = (text, { start, end }) => text.slice(start, end);
/** Each span as its output, and the template text that wrote it. */
const pairs = (text, output) =>
  output.spans.map((span) => [cut(output.text, span), cut(text, span.location)]);
const differences = (text, { output, hosted }) =>
  hosted.differences.map((one) => [
    cut(output.text, one.full),
    cut(hosted.output.text, one.hosted),
    cut(text, one.location),
    one.rule,
  ]);

test.each(connectCases())('as the command renders, and mapped: $name', async (one) => {
  const { template: text, kind, file, inputs } = one;
  const template = await open(text, { kind, file, inputs, catalog });
  const result = await preview(template, episode, { findings: await template.check() });
  const input = await previewInput(template, episode);
  const rendered = await template.render(input).catch((error) => error);
  expect(structuredClone(result)).toEqual(result);
  if (rendered instanceof Error) return expect(result.errors).not.toEqual([]);

  const { output, hosted } = result;
  expect([output.text, result.errors]).toEqual([one.output ?? rendered.output, []]);
  expect(result.warnings).toEqual(rendered.warnings);
  const limited = await template.render(input, { hosted: true });
  expect(hosted.output.text).toBe(one.hosted ?? limited.output);
  for (const side of [output, hosted.output]) {
    expect(side.spans.map((span) => cut(side.text, span)).join('')).toBe(side.text);
    for (const span of side.spans.filter(({ isLiteral }) => isLiteral))
      expect(cut(text, span.location)).toBe(cut(side.text, span));
  }
  // The differences are all that lies between the two.
  const patched = hosted.differences.reduceRight(
    (all, { full, hosted: range }) =>
      all.slice(0, full.start) + cut(hosted.output.text, range) + all.slice(full.end),
    output.text,
  );
  expect(patched).toBe(hosted.output.text);
});

describe('the source map', () => {
  test('has blanks, escaped values, trimmed text and raw text', async () => {
    const text = '<a>{{ x | append: "!" }}{{ no }}  {{- 1 }}{% raw %}{{y}}{% endraw %}</a>';
    const { output } = await show(text, { data: { x: '&' } }, { file: 't.xml' });
    expect(pairs(text, output)).toEqual([
      ['<a>', '<a>'],
      ['&amp;!', '{{ x | append: "!" }}'],
      ['', '{{ no }}'],
      ['1', '{{- 1 }}'],
      ['{{y}}', '{{y}}'],
      ['</a>', '</a>'],
    ]);
  });

  test('leads both ways, through loops and partials', async () => {
    const text = '{% for n in ns %}item {{ n }}{{ no }};{% endfor %}{% render "p" %}';
    const { output } = await show(text, { data: { ns: [1, 2] } }, { files: { 'p.liquid': 'end' } });
    const wrote = (start, end) => cut(text, locateOutput(output, { start, end }));
    expect([wrote(8, 10), wrote(5, 6), wrote(6, 6), wrote(2, 6)]).toEqual([
      'te',
      '{{ n }}',
      '{{ no }}',
      'em {{ n }}',
    ]);
    expect(locateOutput(output, { start: 15, end: 17 })).toEqual({
      file: expect.stringMatching(/p\.liquid$/),
      start: 1,
      end: 3,
    });
    const at = (start, end = start) =>
      outputOf(output, { file: 't.liquid', start, end }).map((range) => Object.values(range));
    expect(at(text.indexOf('n }}'))).toEqual([
      [5, 6],
      [12, 13],
    ]);
    expect(at(text.indexOf(';'))).toEqual([
      [6, 6],
      [13, 13],
    ]);
    expect(at(text.indexOf('tem'), text.indexOf('tem') + 2)).toEqual([
      [1, 3],
      [8, 10],
    ]);
    expect(at(4)).toEqual([]);
  });

  test('of a name leaves out what is dropped', async () => {
    const text = 'a\nb/c_{{ entity.houseId }}.mov\n';
    const { output } = await show(text, episode, { kind: 'name' });
    expect(pairs(text, output)).toEqual([
      ['c_', 'c_'],
      ['HL-101', '{{ entity.houseId }}'],
      ['.mov', '.mov'],
    ]);
    expect(output.spans[0].location).toMatchObject({ line: 2, column: 3, endColumn: 5 });
  });

  test('of an expanded job follows the paths', async () => {
    const text = '{"definitions":{"d":"x"},"name":"{# entity.houseId #}-{{d}}"}';
    const { output } = await show(text, episode, { kind: 'ntp', expand: true });
    expect(pairs(text, output)).toContainEqual(['"HL-101-x"', '{# entity.houseId #}']);
  });

  test('of a QuickFlo step keeps types, and places its errors in the file', async () => {
    const settings = { kind: 'quickflo', file: 's.json' };
    const text = '{"n": "{{ $vars.n }}", "s": ["Hi {{ $vars.n }}!", true]}';
    const { output } = await show(text, { data: { $vars: { n: 1 } } }, settings);
    expect(JSON.parse(output.text)).toEqual({ n: 1, s: ['Hi 1!', true] });
    expect(pairs(text, output)).toEqual([
      ['"n"', '"n"'],
      ['1', '{{ $vars.n }}'],
      ['"s"', '"s"'],
      ['"Hi ', '"Hi '],
      ['1', '{{ $vars.n }}'],
      ['!"', '!"'],
      ['true', 'true'],
    ]);
    const failing = '{"a": 1, "b": "{% include \'gone\' %}"}';
    const { errors } = await show(failing, { data: {} }, settings);
    expect(cut(failing, errors[0].location)).toContain('gone');

    const data = { data: { $vars: { list: [1] } } };
    const alone = await show('{{ $vars.list }}\n', data);
    expect(pairs('{{ $vars.list }}\n', alone.output)[0]).toEqual(['[1]', '{{ $vars.list }}']);
  });
});

describe('a difference', () => {
  test('is explained by its finding', async () => {
    const text =
      '<a>{% for n in (1..1) %}{{ entity.houseId }};{% if entity.slug %}<b/>{% else %}<c/>{% endif %}{% endfor %}{{ entity.name }}</a>';
    const entity = { id: 1, houseId: 'H', slug: 's', name: 'Q&A' };
    const result = await show(text, { data: { entity } }, { file: 't.xml' });
    expect(differences(text, result)).toEqual([
      ['H', '', '{{ entity.houseId }}', 'hosted-unfetched'],
      ['<b/>', '<c/>', 'entity.slug', 'hosted-unfetched'],
      ['Q&amp;A', 'Q&A', '{{ entity.name }}', 'unescaped-output'],
    ]);
    expect(result.hosted.warnings[0].message).toMatch(/^Hosted Connect's output would not be/);
  });

  test('is explained though its rule is off', async () => {
    const text = '{% for n in (1..2) %}{{ entity.name }},{% endfor %}';
    const files = { 'pipette.config.json': '{ "rules": { "hosted-unfetched": "off" } }' };
    const template = await open(text, { files });
    const result = await preview(template, episode, { findings: await template.check() });
    expect(differences(text, result)).toEqual(
      Array(2).fill(['Salt & Smoke', '', '{{ entity.name }}', 'hosted-unfetched']),
    );
  });
});

describe('a failure', () => {
  test.each([
    ['<a>{{ entity.houseId }}</b>', { file: 't.xml' }, 'malformed-xml', '<a>HL-101</b>'],
    ['{"a": 1,}', { kind: 'ntp' }, 'malformed-json', '{"a": 1,}'],
    ['{"a": "{# master.id #}"}', { kind: 'ntp' }, 'ntp-undeclared-input', '{"a": ""}'],
  ])('of a check keeps the text: %s', async (text, settings, rule, printed) => {
    const { errors, warnings, output } = await show(text, episode, settings);
    expect([errors.map((one) => one.rule), output.text]).toEqual([[rule], printed]);
    expect(warnings.map((one) => one.rule)).not.toContain('ntp-not-json');
  });

  test('to parse, or to find the title, is returned', async () => {
    expect(await show('{% if a %}')).toEqual({
      errors: [expect.objectContaining({ rule: 'syntax' })],
      warnings: [],
    });
    const { errors, fetched } = await show('{{ entity.name }}', { catalog, title: 'nope' });
    expect(errors[0].message).toContain('nope');
    expect(fetched.tree).toMatchObject([
      { label: 'entity', children: [{ label: 'name', locations: [{ line: 1 }] }] },
    ]);
  });
});

describe('the data', () => {
  test('is a sample, which is made again only when what is read changes', async () => {
    const first = await show('a {{ entity.name }}');
    expect(first.output.text).toBe(`a ${first.sample.catalog.titles[0].name}`);
    expect((await show('ab {{ entity.name }}')).sample).toBe(first.sample);
    expect((await show('ab {{ entity.name }} {{ entity.slug }}')).warnings).toEqual([]);
    for (const word of ['x', 'y'])
      expect((await show(`{% if a == '${word}' %}yes{% endif %}`)).output.text).toBe('yes');
    const { data } = await previewInput(await open('{{ user.email }} {% if'));
    expect(data.user.email).toContain('@');
  });

  test('follows the config and the kind, as the command does', async () => {
    const files = { 'pipette.config.json': '{ "limits": { "ancestorDepth": 1 } }' };
    const { errors } = await show('{{ entity.parent.parent.name }}', episode, { files });
    expect(errors[0].message).toMatch(/ancestor/);
    expect((await show('{{ entity.id }}', { catalog, title: 'HL-101' })).output.text).toBe('ep-1');
    const count = await show('{{ titles.size }}', { catalog });
    expect(count.output.text).toBe(String(catalog.titles.length));
    const { warnings } = await show('{{ entity.id }}', { data: { id: 1 } });
    expect(warnings[0].rule).toBe('no-entity');
  });

  test('is read as a catalog or as variables', async () => {
    const read = async (content, name) => (await readPreviewData(content, name)).data;
    expect(await read('titles: [a]', 'd.yaml')).toEqual({ data: { titles: ['a'] } });
    expect((await read('ID\tName\na\tA', 'pasted')).catalog.titles).toMatchObject([{ name: 'A' }]);
    const titled = await read('Spring titles\n\nHouse ID;Name\na;A', 'pasted');
    expect(titled.catalog.titles).toMatchObject([{ name: 'A' }]);
    expect(await read('columns: |\n  id,name', 'pasted')).toEqual({
      data: { columns: 'id,name\n' },
    });
    await expect(read('version: "1"\ntitles: []', 'd.yaml')).rejects.toThrow('invalid at version');
    expect(await read(' ', 'd.json')).toEqual({ data: {} });
    for (const name of [
      'examples/catalog.yaml',
      'cases/sheets/titles.csv',
      'cases/sheets/titles.xlsx',
    ])
      expect((await read(readFileSync(fixturePath(name)), name)).catalog.titles).not.toEqual([]);
    const { warnings } = await readPreviewData('{"version":1,"version":1,"titles":[]}', 'd.json');
    expect(warnings.map(({ rule }) => rule)).toEqual(['repeated-key']);
    await expect(read('{\n"a": }', 'd.json')).rejects.toThrow('d.json:2:');
  });
});
