import { sampleData, type CheckOptions } from '@liquid-pipette/core';
import { isObject } from '@liquid-pipette/core/internal';
import { metadataKind } from '../kinds/connectKind.js';
import type { Catalog } from '../model/Catalog.js';
import { CatalogBuilder } from './CatalogBuilder.js';

/** A made-up catalog with all that the templates read of its title, `sample`. */
export async function sampleCatalog(
  templates: Parameters<typeof sampleData>[0],
  options: CheckOptions = {},
): Promise<Catalog> {
  const { entity } = await sampleData(templates, { kind: metadataKind(), ...options });
  return new CatalogBuilder().build(isObject(entity) ? entity : {});
}
