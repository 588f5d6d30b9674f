import { didYouMean } from '@liquid-pipette/core';
import type { Catalog } from '../model/Catalog.js';
import { DefinitionSet } from '../model/DefinitionSet.js';
import type { CatalogFault } from './findFaults.js';

/** These are no errors, since an entity type may have keys of the user's own, `parent` among them. */
export function* doubtsOfEntityTypes(catalog: Catalog): Generator<CatalogFault> {
  const { entityTypes = {} } = catalog;
  const definitions = new DefinitionSet(catalog);
  for (const [id, entityType] of Object.entries(entityTypes)) {
    const at = (key: string): string[] => ['entityTypes', id, key];
    for (const key of Object.keys(entityType)) {
      if (key === 'parent' || key === 'attributes') continue;
      const guess = /^(?:parent|extends|inherits)/i.test(key)
        ? ' Did you mean "parent"?'
        : didYouMean(key, ['parent', 'attributes']);
      if (guess) yield { path: at(key), message: `"${key}" is not read.${guess}` };
    }

    const parent: unknown = entityType.parent;
    if (parent == null) continue;
    if (typeof parent !== 'string' || !Object.hasOwn(entityTypes, parent)) {
      const advice =
        typeof parent === 'string'
          ? didYouMean(parent, Object.keys(entityTypes)) || ' Add it to "entityTypes".'
          : ' Give its id, in quotes.';
      yield {
        path: at('parent'),
        message: `There is no entity type ${JSON.stringify(parent)}, so "${id}" inherits nothing.${advice}`,
      };
    } else if (definitions.lineageOf(parent).includes(id))
      yield {
        path: at('parent'),
        message: `The entity type "${id}" is its own ancestor. Remove one "parent" of the circle.`,
      };
  }
}
