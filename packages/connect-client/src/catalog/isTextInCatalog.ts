import { MEDIA_ITEM, TITLE } from '../model/model.js';
import { typeAt } from '../model/typeAt.js';
import { isObject, own } from '../objects.js';

const TEXT_ATTRIBUTES: unknown[] = ['String', 'Date', 'File', 'Tag', 'Reference'];

/** Whether the value at `path` of a catalog is text, whatever it looks like. */
export function isTextInCatalog(path: readonly (string | number)[], catalog: unknown): boolean {
  const [list, , ...steps] = path;
  if (list !== 'titles' && list !== 'files') return false;
  if (steps.at(-2) === 'tags') return true;
  if (steps[0] === 'attributes') {
    const definitions = isObject(catalog) ? catalog['attributes'] : undefined;
    const definition = isObject(definitions) ? own(definitions, String(steps[2])) : undefined;
    return isObject(definition) && TEXT_ATTRIBUTES.includes(definition['type']);
  }
  const { types } = typeAt(steps, list === 'titles' ? TITLE : MEDIA_ITEM);
  return types.some(
    (type) => type.kind === 'scalar' && type.name !== 'number' && type.name !== 'boolean',
  );
}
