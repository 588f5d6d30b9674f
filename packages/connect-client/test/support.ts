import { renderSync } from '@liquid-pipette/core';
import { readFixture } from '@liquid-pipette/fixtures';
import { catalogSource, metadataKind, parseCatalog } from '../src/index.js';

export const sharedCatalog = await parseCatalog(readFixture('cases/catalog.json'), 'catalog.json');

/** The shared catalog, changed by `edit`. */
export function catalogWith(edit) {
  const catalog = structuredClone(sharedCatalog);
  edit(catalog);
  return catalog;
}

export function renderTitle(template, { catalog = sharedCatalog, prefer, ...options } = {}) {
  const source = catalogSource(catalog, { title: 'ep-1', prefer });
  return renderSync(template, { kind: metadataKind(), source, ...options });
}
