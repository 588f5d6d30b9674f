import { check, fix } from '@liquid-pipette/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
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
        /prints nothing here, and the full render "ep-1".*hosted-unfetched/,
      ),
    },
  ]);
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

const value = fc.constantFrom(
  ...[
    'entity.name',
    "entity['houseId']",
    'p.slug',
    'p.name',
    'p.parent.houseId',
    'f.filename',
    'f.size',
    'f.crop.top',
    'f.videoTrack.codec',
  ],
  ...[
    'f.audioTracks.Stereo[1].codec',
    'f.userProperties.adBreaks[0].timecode',
    'entity.attributes[l].Title',
    'entity.createdAt',
    'entity.attributes.en_US.Poster',
  ],
  ...[
    'entity.attributes.en_US.Sequel.name',
    'entity.parent.parent.attributes.global.Genres',
    'f.properties.format.duration',
    'b.timecode',
  ],
);
const condition = fc.oneof(
  value,
  fc.constantFrom(
    'p.parent',
    'entity.tags.Trailer',
    "p.name == 'Season 1'",
    'f.size > 5',
    'f != blank',
    'false',
  ),
);
const { body } = fc.letrec((tie) => ({
  body: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((all) => all.join('')),
  statement: fc.oneof(
    { maxDepth: 3 },
    value.map((one) => `{{ ${one} }};`),
    fc.constantFrom(
      ' ',
      '{% assign p = p.parent %}',
      '{% assign p = entity %}',
      '{% assign f = entity.tags.Trailer %}',
      '{{ entity.parent.parent.attributes.global.Genres.size }}',
      "{{ f.userProperties.adBreaks | map: 'timecode' | first }}",
    ),
    fc
      .tuple(condition, tie('body'), condition, tie('body'), tie('body'))
      .map(([a, b, c, d, e]) => `{% if ${a} %}${b}{% elsif ${c} %}${d}{% else %}${e}{% endif %}`),
    fc
      .tuple(value, tie('body'), tie('body'))
      .map(
        ([a, b, c]) =>
          `{% case ${a} %}{% when 'HL-101', entity.name %}${b}{% else %}${c}{% endcase %}`,
      ),
    fc
      .tuple(
        fc.constantFrom('i in (1..2)', 'l in locales', 'b in f.userProperties.adBreaks'),
        tie('body'),
      )
      .map(([a, b]) => `{% for ${a} %}${b}{% endfor %}`),
  ),
}));
const PRELUDE = `{% assign p = entity.parent %}{% assign f = ${F} %}{% assign l = 'fr_FR' %}{% assign b = nil %}{% assign locales = 'en_US,fr_FR' | split: ',' %}`;

test('once hosted-unfetched is fixed, hosted prints what the original prints in full', async () => {
  let fixedCount = 0;
  await fc.assert(
    fc.asyncProperty(body, async (code) => {
      const template = PRELUDE + code;
      const findings = check(template, { kind });
      fc.pre(findings.every((finding) => finding.rule === 'hosted-unfetched' && finding.fix));
      const { output, findings: left } = fix(template, { kind });
      if (output !== template) fixedCount++;
      expect(left).toEqual([]);
      expect((await hosted(output)).output).toBe(renderTitle(template, { catalog }).output);
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 300) },
  );
  expect(fixedCount).toBeGreaterThan(100);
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
