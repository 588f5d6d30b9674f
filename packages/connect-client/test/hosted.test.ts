import { check, fix } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { catalogSource, metadataKind, previewHosted } from '../src/index.js';
import { catalogWith, renderTitle, sharedCatalog } from './support.js';

const catalog = catalogWith(({ attributes }) => (attributes.Title.required = false));
const kind = metadataKind();
const hosted = (template, more) =>
  previewHosted(template, { kind, source: catalogSource(catalog, { title: 'ep-1' }), ...more });
const F = "entity.tags['Feature HD']";

test.each([
  [`{{ ${F}.properties.streams | json }}`, '[object Object],[object Object]'],
  ['{{ entity.parent.parent.attributes.global.Genres | json }}', '["Drama","Mystery"]'],
  [`{% assign w = ${F}.crop.top %}{{ ${F}.crop | json }}`, '{"top":140}'],
  ['{% if entity.tags.Trailer != blank %}yes{% endif %}', 'yes'],
])('%s', async (template, output) => {
  expect((await hosted(template)).output).toBe(output);
});

test.each([
  ['an expression', "{{ (1..1) | group_by_exp: 'n', 'list | json' | map: 'name' | first }}"],
  ['a partial', "{% include 'print' %}"],
  ["a partial's expression", "{% include 'group' %}"],
  ["the application's filter", '{{ list | dump }}'],
])("%s gets Connect's json too", async (_caller, call) => {
  const liquid = new Liquid({
    templates: {
      print: '{{ list | json }}',
      group: "{{ (1..1) | group_by_exp: 'n', 'list | json' | map: 'name' | first }}",
    },
  });
  liquid.registerFilter('dump', function (list) {
    return this.liquid.parseAndRenderSync('{{ list | json }}', { list });
  });
  const template = `{% assign list = ${F}.properties.streams %}${call}`;
  expect((await hosted(template, { liquid })).output).toBe('[object Object],[object Object]');
});

test('the preview escapes nothing, and says where it differs and why', async () => {
  const { output, warnings } = await hosted(
    '<a>{{ entity.name }}\n{% for i in (1..1) %}{{ entity.id }}{% endfor %}</a>',
    { file: 't.xml' },
  );
  expect(output).toBe('<a>Salt & Smoke\n</a>');
  expect(warnings).toMatchObject([
    { location: { line: 1 }, message: expect.stringContaining('no escaping') },
    {
      location: { line: 2 },
      message: expect.stringMatching(
        /prints nothing here, where Pipette prints "ep-1".*hosted-unfetched/,
      ),
    },
    { rule: 'malformed-xml', location: { line: 1, column: 4 } },
  ]);
});

test.each([
  ['t.xml', '<a>{{ entity.name }}</a>'],
  ['t.json', '["{{ entity.attributes.en_US.Synopsis }}"]'],
  ['t.csv', "a,b\n1,{{ entity.parent.parent.attributes.global.Genres | join: ', ' }}"],
])('a preview of %s says that it is malformed, and strict then fails', async (file, template) => {
  const message = /Hosted Connect's output would not be well-formed/;
  expect((await hosted(template, { file })).warnings.at(-1).message).toMatch(message);
  await expect(hosted(template, { file, strict: true })).rejects.toThrow(message);
});

test('the JSON fix keeps the output, and makes the hosted one the same', async () => {
  const template =
    '["{{ entity.attributes.en_US.Synopsis }}", "in {{ entity.attributes.en_US.Synopsis }}!", "{{ entity.attributes.global.Episode }}"]';
  const { output, findings } = fix(template, { kind, file: 't.json' });
  const expected = renderTitle(template, { file: 't.json' }).output;
  expect([
    renderTitle(output, { file: 't.json' }).output,
    (await hosted(output, { file: 't.json' })).output,
    findings,
  ]).toEqual([expected, expected, []]);
});

const HIDING = [
  "{% if entity.id == 'x' %}{% else %}@{% endif %}",
  "{% if entity.id == 'x' %}{% elsif entity.id %}@{% endif %}",
  '{% unless entity.id %}{% else %}@{% endunless %}',
  '{% for i in (1..1) %}@{% endfor %}',
  '{% for i in (1..0) %}{% else %}@{% endfor %}',
  "{% case entity.id %}{% when 'ep-1' %}{% if entity.id %}@{% endif %}{% endcase %}",
  '{% capture unused %}@{% endcapture %}',
  "{% include 'part' %}",
];

describe.each(HIDING)('what is assigned in %s', (frame) => {
  test.each([
    ['{% assign s = entity.houseId %}', '{{ s }}', 'HL-101'],
    ['{% assign s = entity.houseId | downcase %}', '{{ s }}', 'hl-101'],
    ['{% assign s = entity.parent %}', '{% assign t = s.parent %}{{ t.slug }}', 'harbour-lights'],
    ['{% assign s = entity.attributes.en_US.Poster %}', '{{ s.filename }}', 'HL101.jpg'],
    [`{% assign s = ${F}.audioTracks.Stereo | last %}`, '{{ s.codec }}', 'aac'],
    [
      `{% assign s = ${F}.extractionClips %}`,
      '{% for c in s %}{{ c.name }}{% endfor %}',
      'cold-openrecap',
    ],
    ['{% capture s %}{{ entity.slug }}{% endcapture %}', '{{ s }}', 'salt-and-smoke'],
  ])('%s is blank in %s, is found once, and is cured', async (inside, outside, text) => {
    const template = `${frame.replace('@', inside)}[${outside}]`;
    const liquid = new Liquid({ templates: { part: inside } });
    const found = check(template, { kind, liquid }).filter(
      ({ rule }) => rule === 'hosted-unfetched',
    );
    const before = await hosted(template, { liquid });
    const after = await hosted(fix(template, { kind, liquid }).output, { liquid });
    expect([found.length, before.output, after.output]).toEqual([1, '[]', `[${text}]`]);
    expect(before.warnings.map(({ message }) => message).join()).toContain(found[0].message);
  });
});

test('the preview explains every place of a path that is reported once', async () => {
  const { warnings } = await hosted(
    '{% for i in (1..1) %}{% assign s = entity.slug %}{% endfor %}\n{{ s }}\n{{ s }}',
  );
  const message = expect.stringMatching(/prints nothing here.*will not fetch entity.slug/);
  expect(warnings).toMatchObject([2, 3].map((line) => ({ location: { line }, message })));
});

test.each([
  ['{{ entity.attributes.en_US.Tagline }}', ['empty-attribute']],
  ["{{ entity.attributes.en_US.Tagline | default: 'x' }}", []],
  ['{% assign t = entity.attributes.en_US.Tagline %}{% if t != blank %}{{ t }}{% endif %}', []],
  ["{% assign t = entity.attributes.en_US.Tagline | default: 'x' %}{{ t }}", []],
  [
    '{% if entity.parent %}{{ entity.parent.attributes.en_US.Tagline }}{% endif %}',
    ['empty-attribute'],
  ],
  ['{{ entity.attributes.global.Exclusive }}', []],
])('validates %s', (template, rules) => {
  expect(renderTitle(template).warnings.map(({ rule }) => rule)).toEqual(rules);
});

test('an empty required attribute is an error that names locale, attribute and title', () => {
  expect(() =>
    renderTitle('{{ entity.parent.attributes.fr_FR.Synopsis }}', { catalog: sharedCatalog }),
  ).toThrow(
    /:1:4: The required attribute "Synopsis" is empty in locale "fr_FR" on title "season-1"/,
  );
});

test('a mention through a key from data does not hide that error, which a fix would bring out', () => {
  const template =
    '{{ entity.tags[entity.slug].attributes.global.Title }}{{ entity.tags.Trailer.attributes.global.Title }}';
  expect(() => renderTitle(template)).toThrow(/:1:58: The required attribute "Title".*"trailer-1"/);
});
