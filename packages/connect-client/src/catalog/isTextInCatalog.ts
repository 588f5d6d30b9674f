import { isObject, ownValue } from '@liquid-pipette/core/internal';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import { typeAt } from '../model/typeAt.js';

const TEXT_ATTRIBUTES: unknown[] = ['String', 'Date', 'File', 'Tag', 'Reference'];

export function isTextType(type: unknown): boolean {
  return TEXT_ATTRIBUTES.includes(type);
}

/** Whether the value at `path` of a catalog is text, whatever it looks like. */
export function isTextInCatalog(path: readonly (string | number)[], catalog: unknown): boolean {
  const [list, , ...steps] = path;
  if (list === 'entityTypes') return steps.join() === 'parent';
  if (list === 'snapshot') return path[1] === 'arguments' || steps[1] === 'titles';
  if (list !== 'titles' && list !== 'files') return false;
  if (steps.at(-2) === 'tags' || steps[0] === 'tagIds') return true;
  if (steps[0] === 'attributes') return steps.length === 3 && mayBeText(String(steps[2]), catalog);
  const { types } = typeAt(steps, list === 'titles' ? TITLE : MEDIA_ITEM);
  return types.some(
    (type) => type.kind === 'scalar' && type.name !== 'number' && type.name !== 'boolean',
  );
}

/** For an entity type in which it is not text, the conversion to its type undoes this. */
function mayBeText(attribute: string, catalog: unknown): boolean {
  const entityTypes = memberOf(catalog, 'entityTypes');
  return [catalog, ...Object.values(isObject(entityTypes) ? entityTypes : {})].some((holder) => {
    const definition = memberOf(memberOf(holder, 'attributes'), attribute);
    return isTextType(memberOf(definition, 'type'));
  });
}

function memberOf(holder: unknown, key: string): unknown {
  return isObject(holder) ? ownValue(holder, key) : undefined;
}
