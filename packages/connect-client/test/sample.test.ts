import { check, renderSync } from '@liquid-pipette/core';
import { expect, test } from 'vitest';
import { catalogSource, metadataKind, parseCatalog, sampleCatalog } from '../src/index.js';
import { commentedCatalog } from '../src/internal.js';
import { MEDIA_ITEM, TITLE } from '../src/model/model.js';

/** Renders strictly from the sample, as it is read back from its YAML. */
async function renderSample(template) {
  const made = await sampleCatalog(template);
  const catalog = await parseCatalog(commentedCatalog(made), 'sample.yaml');
  expect(catalog).toEqual(JSON.parse(JSON.stringify(made)));
  const kind = metadataKind({ catalog });
  const source = catalogSource(catalog, { title: 'sample' });
  const { output, warnings } = renderSync(template, { kind, source, strict: true });
  expect(warnings).toEqual([]);
  expect(check(template, { kind }).filter(({ rule }) => !rule.startsWith('hosted-'))).toEqual([]);
  return { catalog, output };
}

/** The path of each single value that a type has, with no repeat of a title. */
function valuesOf(type, path) {
  if (type.kind === 'list') return valuesOf(type.of, `${path}[0]`);
  if (type.kind === 'map') return valuesOf(type.of, `${path}['Some ${type.key}']`);
  if (type.kind !== 'object') return [path];
  return Object.entries(type.fields)
    .filter(([, field]) => field.type !== TITLE && field.type.of !== MEDIA_ITEM)
    .flatMap(([name, field]) => valuesOf(field.type, `${path}.${name}`));
}

test('every property of the model gets a value, with all others, and every fifth alone', async () => {
  const outputs = [
    ...valuesOf(TITLE, 'entity'),
    ...valuesOf(MEDIA_ITEM, 'entity.tags.Feature'),
  ].map((path) => `{{ ${path} }}`);
  expect(outputs.length).toBeGreaterThan(100);
  const alone = outputs.filter((_output, at) => at % 5 === 0);
  for (const template of [...alone, outputs.join('\n')]) await renderSample(template);
});

test('attributes get one type each, from their use', async () => {
  const { catalog } = await renderSample(`{% assign a = entity.attributes.global %}
    {{ a.Count }}{{ entity.parent.attributes.global.Count | plus: 1 }}{{ a.Air | date: '%Y' }}
    {{ a.Cast | join }}{% if a.Live %}{% endif %}{{ a.Art.filename }}{{ a.Next.houseId }}{{ a.UPC }}
    {% for credit in a.Credits %}{{ credit.role }}{% endfor %}`);
  expect(
    Object.entries(catalog.attributes)
      .map(([name, { type }]) => `${name} ${type}`)
      .sort(),
  ).toEqual([
    'Air Date',
    'Art File',
    'Cast Array',
    'Count Number',
    'Credits Array',
    'Live Boolean',
    'Next Reference',
    'UPC String',
  ]);
});

test.each([
  ['{{ entity.attributes[entity.attributes.global.Locale].Title }}', 'Low Tide'],
  [
    '{% for pair in entity.attributes %}{{ pair[0] }} {{ pair[1].Title }}; {% endfor %}',
    'en_US The Long Night; de_DE Low Tide; ',
  ],
  ['{% for pair in entity.tags %}{{ pair[1].filename }} {% endfor %}', 'file-1.mov file-2.mov '],
  [
    '{% assign t = entity %}{% for i in (1..9) %}{% if t.parent %}{% assign t = t.parent %}{% endif %}{% endfor %}{{ t.name }}',
    expect.stringMatching(/^Sample/),
  ],
  ["{{ entity.tags.F.audioTracks.Main | where: 'channels', 6 | map: 'rawIndex' | first }}", '0'],
  ['No data at all', 'No data at all'],
])('%s', async (template, output) => {
  expect((await renderSample(template)).output).toEqual(output);
});
