import { compileSync } from '@liquid-pipette/core';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { CatalogStore } from '../src/catalog/CatalogStore.js';
import { metadataKind } from '../src/index.js';
import { buildView } from '../src/resolve/buildView.js';
import { entityDemand } from '../src/resolve/plan.js';
import { resolveDirectly } from '../src/resolve/resolveDirectly.js';
import { Resolver } from '../src/resolve/Resolver.js';

const [COMPOSED, DECOMPOSED] = ['Caf\u00e9', 'Cafe\u0301'];
const DEFINITIONS = {
  attributes: { Day: { type: 'Date' }, Next: { type: 'Reference' }, Art: { type: 'Tag' } },
  entityTypes: { film: { attributes: { Own: { type: 'File' } } } },
};
const READS = [
  '{{ entity.id }}',
  '{{ entity.parent.name }}',
  "{{ entity.parent.parent.attributes['global']['Day'] }}",
  '{% assign at = entity %}{% for i in (1..9) %}{% assign at = at.parent %}{{ at.id }}{% endfor %}',
  '{{ entity.attributes.global.Next }}',
  '{{ entity.attributes.global.Next.name }}',
  '{{ entity.attributes.en_US.Own.filename }}',
  '{{ entity.parent.attributes.global.Art.filename }}',
  '{{ entity.attributes.global.size }}',
  '{{ entity.attributes | json }}',
  '{{ entity.tags.A.filename }}',
  '{{ entity.tags.B.attributes.global.Next.name }}',
  '{{ entity.parent.tags.A.id }}',
  `{{ entity.tags['${COMPOSED}'].id }}`,
  '{{ entity.tags.size }}',
  '{% for tag in entity.tags %}{{ tag[0] }}{% endfor %}',
  '{% for tag in entity.tags %}{{ tag[1].filename }}{% endfor %}',
  '{{ entity | json }}',
];

const titleId = fc.constantFrom('t0', 't1', 't2', 't3', 'gone');
const values = fc.dictionary(
  fc.constantFrom('Day', 'Next', 'Art', 'Own', 'Text'),
  fc.constantFrom('', 't1', 'f0', 'A', 'gone', '2025-04-03', 7),
  { maxKeys: 3 },
);
const common = {
  entityTypeId: fc.constantFrom(undefined, 'film', 'other'),
  attributes: fc.option(fc.dictionary(fc.constantFrom('global', 'en_US'), values, { maxKeys: 2 })),
};
const title = fc.record({ ...common, parentId: fc.option(titleId, { freq: 2 }) });
const file = fc.record({
  ...common,
  titleId: fc.constantFrom('t0', 't1'),
  role: fc.constantFrom(undefined, 'source', 'deliverable'),
  tags: fc.option(fc.array(fc.constantFrom('A', 'B', COMPOSED, DECOMPOSED), { maxLength: 3 })),
});
// Not through `parseCatalog`: a program may pass one with a cycle, or with a parent that is gone.
const catalogs = fc
  .tuple(fc.array(title, { minLength: 4, maxLength: 4 }), fc.array(file, { maxLength: 3 }))
  .map(([titles, files]) => ({
    version: 1,
    ...DEFINITIONS,
    titles: titles.map((one, at) => ({ ...one, id: `t${at}`, name: `Title ${at}` })),
    files: files.map((one, at) => ({ ...one, id: `f${at}`, filename: `${at}.mov` })),
  }));
const requests = fc.record({
  title: fc.constantFrom('t0', 't0', 't1', 'gone'),
  prefer: fc.constantFrom(undefined, 'deliverable'),
  maxAncestors: fc.constantFrom(undefined, 1, 2),
});

const demandOf = (template) =>
  entityDemand(compileSync(template, { kind: metadataKind() }).selection);
// As text, so that the order of the keys counts.
const shown = (entity, store) => inspect(buildView(entity, store.definitions), { depth: 9 });

test('where it gives an answer, the resolver gives the same one and has nothing to report', () => {
  const counts = { direct: 0, passedOn: 0 };
  const templates = fc.subarray(READS, { minLength: 1, maxLength: 2 });
  const demands = fc.sample(templates, { seed: 1, numRuns: 80 }).map((one) => demandOf(one.join()));
  fc.assert(
    fc.property(catalogs, fc.constantFrom(...demands), requests, (catalog, demand, options) => {
      const store = new CatalogStore(catalog);
      const direct = resolveDirectly(store, options, demand);
      counts[direct ? 'direct' : 'passedOn']++;
      if (!direct) return;
      const warnings = [];
      const context = { warn: (one) => warnings.push(one) };
      const resolved = new Resolver(store, options, context).resolve(demand);
      expect(warnings).toEqual([]);
      expect(shown(direct, store)).toBe(shown(resolved, store));
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(Math.min(counts.direct, counts.passedOn)).toBeGreaterThan(500);
});

test('a link is left to the resolver, on a tagged file too, but only if it is read', () => {
  const attributes = { global: { Next: 't0', Text: 'a' } };
  const files = [{ id: 'f0', titleId: 't0', tags: ['A'], attributes }];
  const store = new CatalogStore({ version: 1, ...DEFINITIONS, titles: [{ id: 't0' }], files });
  const resolve = (path) =>
    resolveDirectly(store, { title: 't0' }, demandOf(`{{ entity.tags.A.attributes.${path} }}`));
  expect(resolve('global.Next.name')).toBeUndefined();
  expect(resolve('global.Text').id).toBe('t0');
});
