import { compileSync } from '@liquid-pipette/core';
import { connectCases } from '@liquid-pipette/fixtures';
import { expect, test } from 'vitest';
import { catalogRecords, catalogSource, metadataKind, parseCatalog } from '../src/index.js';
import { catalogWith, sharedCatalog } from './support.js';

const kind = metadataKind();
const compiled = (template) => compileSync(template, { kind, file: 'new.liquid' });

async function snapshotFor(template, { catalog = sharedCatalog, prefer } = {}) {
  const { selection } = compiled(template);
  const taken = await catalogRecords(catalog).snapshot([{ title: 'ep-1', prefer, selection }]);
  return parseCatalog(JSON.stringify(taken), 'saved.json');
}

function outcome(template, catalog, options) {
  try {
    const source = catalogSource(catalog, { title: 'ep-1', ...options });
    return template.renderSync({ source }).output;
  } catch (error) {
    return error.diagnostics[0].rule;
  }
}

const EN = 'entity.attributes.en_US';
const TEMPLATES = [
  ...connectCases()
    .filter(({ kind, output }) => kind === 'metadata' && output)
    .map(({ template }) => template),
  ...[
    'entity | json',
    'entity.id',
    'entity.size',
    'entity.parentId',
    'entity.parent.id',
    'entity.parent.parent.id',
    'entity.parent | json',
    'entity.attributes | json',
    'entity.attributes.size',
    `${EN}.size`,
    `${EN} | json`,
    `${EN}.Poster`,
    `${EN}.Poster.id`,
    `${EN}.Poster.filename`,
    `${EN}.Poster.attributes.global.Credit`,
    `${EN}.Promo.id`,
    `${EN}.Promo.filename`,
    `${EN}.Sequel.name`,
    `${EN}.Sequel.parent.name`,
    'entity.attributes[entity.slug].Title',
    'entity.tags | json',
    'entity.tags.size',
    'entity.tags.Trailer.id',
    'entity.tags.Trailer.filename',
    'entity.tags.Trailer.locator.url',
    'entity.tags.Trailer | json',
    "entity.tags['Feature HD'].videoTrack.codec",
    "entity.tags['Feature HD'].audioTracks.Stereo.size",
  ].map((value) => `{{ ${value} }}`),
  ...['entity.parent', 'entity.tags.Trailer', 'entity.attributes.fr_FR', `${EN}.Poster`].map(
    (value) => `{% if ${value} %}yes{% else %}no{% endif %}`,
  ),
  '{% assign p = entity %}{% for i in (1..99) %}{{ p.id }}{% assign p = p.attributes.en_US.Promo %}{% endfor %}',
  '{% for p in entity.tags %}{{ p[0] }}{% endfor %}',
  '{% for p in entity.tags %}{{ p[1].filename }}{% endfor %}',
  `{% for p in ${EN} %}{{ p[1].filename }}{% endfor %}`,
  '{% for p in entity.attributes %}{{ p[1].Title }}{% endfor %}',
  '{% assign p = entity %}{% for i in (1..99) %}{{ p.name }}{% assign p = p.parent %}{% endfor %}',
];

test('any template prints from any snapshot what it prints from all the data, or is refused', async () => {
  const catalog = catalogWith(({ files }) =>
    files.push({
      id: 'out',
      titleId: 'ep-1',
      tags: ['Trailer'],
      role: 'deliverable',
      filename: 'o',
    }),
  );
  const all = TEMPLATES.map(compiled);
  const counts = { refused: 0, rendered: 0 };
  for (const [at, taker] of TEMPLATES.entries()) {
    const saved = await snapshotFor(taker, { catalog, prefer: 'deliverable' });
    for (const [other, reader] of all.entries())
      for (const prefer of ['deliverable', undefined]) {
        const got = outcome(reader, saved, { prefer });
        const mayRefuse = other !== at || !prefer;
        counts[got === 'snapshot' ? 'refused' : 'rendered']++;
        if (got !== 'snapshot' || !mayRefuse)
          expect(got, `${TEMPLATES[other]} from ${taker}`).toBe(
            outcome(reader, catalog, { prefer }),
          );
      }
  }
  expect(counts.refused).toBeGreaterThan(1000);
  expect(counts.rendered).toBeGreaterThan(500);
});

test.each([
  [`{% if ${EN}.Title %}.{% endif %}`, `{{ ${EN}.Title }}`],
  ['{{ entity.parent.parent.attributes.global.Genres[0] }}', '{{ entity.parent.id }}'],
  ['{{ entity | json }}', '{{ entity.parent.name }} {{ entity.tags.Trailer.size }}'],
  [
    "{{ entity.tags['Feature HD'].videoTrack.codec }}",
    "{{ entity.tags['Feature HD'].audioTracks.size }}",
  ],
])('a snapshot for %s serves %s', async (taker, reader) => {
  const template = compiled(reader);
  expect(outcome(template, await snapshotFor(taker))).toBe(outcome(template, sharedCatalog));
});

test('the error names the paths, the line and the command', async () => {
  const source = catalogSource(await snapshotFor('{{ entity.name }}'), { title: 'ep-1' });
  const template = compiled(
    '{{ entity.name }}\n{% if entity.parent.attributes.global.Rating %}{{ entity.slug }}{% endif %}',
  );
  expect(() => template.renderSync({ source })).toThrow(
    'new.liquid:2:1: saved.json is a snapshot that does not hold entity.parent.attributes.global.Rating, entity.slug. Take it again: pipette snapshot new.liquid --connect --title ID -o saved.json',
  );
});

test('an ancestor is not a title that the snapshot was taken for', async () => {
  const template = '{{ entity.name }} {{ entity.parent.name }}';
  const source = catalogSource(await snapshotFor(template), { title: 'season-1' });
  expect(() => compiled(template).renderSync({ source })).toThrow(
    /not taken for the title "season-1".* --title season-1 /,
  );
});

test('a snapshot of a snapshot cannot claim more', async () => {
  const catalog = await snapshotFor('{{ entity.name }}');
  await expect(snapshotFor('{{ entity.slug }}', { catalog })).rejects.toThrow(/entity.slug/);
});

test('a damaged record of what is covered is an error at its line', async () => {
  const covers = [{ titles: ['a'], selection: { version: 1, root: { fields: 3 } } }];
  const text = JSON.stringify({ version: 1, snapshot: { covers }, titles: [] }, null, 2);
  await expect(parseCatalog(text, 's.json')).rejects.toThrow(/s.json:9:.*Take the snapshot again/);
});
