import { check, fix } from '@liquid-pipette/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalogSource, metadataKind, nameKind, previewHosted } from '../src/index.js';
import { catalogWith, renderTitle, sharedCatalog } from './support.js';

const F = "entity.tags['Feature HD']";
const runs = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 40) };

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
    'q.name',
    'q.parent.slug',
    'q.attributes.en_US.Synopsis',
    'q.attributes[l].Tagline',
    'g.filename',
    'g.crop.left',
    'list[1].timecode',
    's',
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
      '{% assign q = p %}',
      '{% assign q = entity.parent.parent %}',
      '{% assign p = q %}',
      '{% assign g = f %}',
      '{% assign g = entity.tags.Teaser | default: entity.attributes.en_US.Promo %}',
      '{% assign list = g.userProperties.adBreaks %}',
      '{% assign b = list | last %}',
      '{% assign s = q.houseId %}',
      '{% assign s = g.filename | upcase %}',
      '{{ list.size }}',
      '{{ list.last.timecode }}',
      '{{ q.houseId.size | default: 7 }}',
      '{% assign f = entity.tags.Trailer %}',
      '{{ entity.parent.parent.attributes.global.Genres.size }}',
      "{{ f.userProperties.adBreaks | map: 'timecode' | first }}",
    ),
    tie('body').map((inner) => `{% capture c %}${inner}{% endcapture %}{{ c }}`),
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
        fc.constantFrom(
          'i in (1..2)',
          'l in locales',
          'b in f.userProperties.adBreaks',
          'b in list',
        ),
        tie('body'),
      )
      .map(([a, b]) => `{% for ${a} %}${b}{% endfor %}`),
  ),
}));
const PRELUDE = `{% assign p = entity.parent %}{% assign f = ${F} %}{% assign l = 'fr_FR' %}{% assign b = nil %}{% assign locales = 'en_US,fr_FR' | split: ',' %}{% assign q = entity %}{% assign g = f %}{% assign list = nil %}{% assign s = nil %}`;

const ENDING = '{{ s }}{{ q.slug }}{{ g.filename }}{{ b.timecode }}';
const severities = { 'hosted-unsupported-tag': 'off' };

test('what check leaves or fixes prints on hosted Connect as the original prints in full', async () => {
  const catalog = catalogWith(({ attributes }) => {
    for (const attribute of Object.values(attributes)) attribute.required = false;
  });
  const source = catalogSource(catalog, { title: 'ep-1' });
  const counts = { fixed: 0, differed: 0 };
  const property = fc.asyncProperty(body, fc.boolean(), async (code, knowsCatalog) => {
    const kind = metadataKind(knowsCatalog ? { catalog } : {});
    const template = PRELUDE + code + ENDING;
    const isHosted = ({ rule }) => /^(?:hosted-|object-output)/.test(rule);
    const findings = check(template, { kind, severities }).filter(isHosted);
    fc.pre(findings.every((finding) => finding.fix));
    const { output, findings: left } = fix(template, { kind, severities });
    const full = renderTitle(template, { catalog }).output;
    if (output !== template) counts.fixed++;
    if ((await previewHosted(template, { kind, source })).output !== full) counts.differed++;
    expect(left.filter(isHosted)).toEqual([]);
    expect((await previewHosted(output, { kind, source })).output).toBe(full);
  });
  await fc.assert(property, runs);
  expect(Math.min(counts.fixed, counts.differed)).toBeGreaterThan(10);
});

test('the block changes no byte, adds no finding or warning, and has no line to spare', () => {
  const onlyBlock = { ...severities, 'hosted-dot-filter': 'off' };
  const start = fc.constantFrom('', ' ', '\n', '\r\n', '\u00a0', 'a\r\n');
  const counts = { blocks: 0, failures: 0 };
  const property = fc.property(
    start,
    body,
    fc.constantFrom(metadataKind, nameKind),
    fc.nat(),
    (lead, code, makeKind, pick) => {
      const kind = makeKind({ catalog: sharedCatalog });
      const template = lead + PRELUDE + code + ENDING;
      const findingsOf = (text) => check(text, { kind, severities: onlyBlock });
      const isUnfetched = ({ rule }) => rule === 'hosted-unfetched';
      const messages = (all) => all.map(({ message }) => message).sort();
      const outcomeOf = (text) => {
        const others = messages(findingsOf(text).filter((found) => !isUnfetched(found)));
        try {
          const { output, warnings } = renderTitle(text, { kind });
          return { others, output, warnings: messages(warnings) };
        } catch (error) {
          counts.failures++;
          return { others, errors: messages(error.diagnostics) };
        }
      };

      const { output } = fix(template, { kind, severities: onlyBlock });
      fc.pre(output.endsWith(template));
      expect(outcomeOf(output)).toEqual(outcomeOf(template));
      const block = output.slice(0, -template.length);
      if (block) counts.blocks++;
      if (makeKind === nameKind) expect(block).not.toMatch(/[\r\n]/);
      const lines = block.match(/\{%-? assign .*?%\}/g);
      if (!lines) return;
      const without = findingsOf(output.replace(lines[pick % lines.length], ''));
      expect(without.some((found) => isUnfetched(found) && found.fix)).toBe(true);
    },
  );
  fc.assert(property, runs);
  expect(Math.min(counts.blocks, counts.failures)).toBeGreaterThan(runs.numRuns / 10);
});
