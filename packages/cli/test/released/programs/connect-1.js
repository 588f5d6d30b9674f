import { catalogSource, metadataKind, parseCatalog } from '@liquid-pipette/connect-client';
import { render } from '@liquid-pipette/core';

const catalog = await parseCatalog(`
version: 1
attributes:
  Poster: { type: File }
titles:
  - { id: s1, name: Season 1 }
  - { id: e1, parentId: s1, attributes: { en_US: { Poster: art } } }
files:
  - { id: art, titleId: e1, tags: [Key Art], filename: e1.jpg }`);

const { output } = await render('{{ entity.parent.name }}: {{ entity.attributes.en_US.Poster.filename }}', {
  kind: metadataKind(),
  source: catalogSource(catalog, { title: 'e1', prefer: 'deliverable' }),
});
console.log(output);
// → Season 1: e1.jpg
