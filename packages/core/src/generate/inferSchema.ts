import type { CheckOptions } from '../check/check.js';
import type { Data } from '../objects.js';
import { collectUses, rootNames } from './collectUses.js';
import { impliedTypes, pairValues, usesAtKey } from './impliedTypes.js';
import { readTemplates, type Templates } from './TemplateSource.js';
import type { Uses } from './Uses.js';

/**
 * A JSON Schema of what templates read. It has no `$schema`, since it means the same in draft 7 and
 * in 2020-12.
 */
export async function inferSchema(
  templates: Templates,
  options: CheckOptions = {},
): Promise<Record<string, unknown>> {
  const root = collectUses(await readTemplates(templates, options));
  return { type: 'object', ...objectKeywords(root, rootNames(root)) };
}

function schemaOf(uses: Uses, mayBeNull: boolean): Data {
  if (uses.isTooDeep) return {};
  const types = [...new Set(impliedTypes(uses))];
  const names = mayBeNull && types.length ? [...types, 'null'] : types;
  const examples = uses.literals('equals');
  return {
    ...(names.length > 0 && { type: names.length > 1 ? names : names[0] }),
    ...(examples.length > 0 && { examples }),
    ...(types.includes('object') && objectKeywords(uses, uses.namesAsObject)),
    ...(types.includes('array') && listKeywords(uses)),
  };
}

function objectKeywords(uses: Uses, names: readonly string[]): Data {
  const isRequired = (name: string): boolean =>
    name !== 'size' && uses.field(name).is('isRequired');
  const required = names.filter(isRequired);
  const properties = names.map((name) => [
    name,
    schemaOf(usesAtKey(uses, name), !isRequired(name)),
  ]);
  const others = schemaOf(uses.anyKey.with(pairValues(uses)), true);
  return {
    ...(names.length > 0 && { properties: Object.fromEntries(properties) }),
    ...(required.length > 0 && { required }),
    ...(Object.keys(others).length > 0 && { additionalProperties: others }),
  };
}

function listKeywords(uses: Uses): Data {
  const { indexes } = uses;
  const isTuple = indexes.length > 1 && !uses.takesEach('item');
  const each = isTuple ? indexes.map((index) => uses.item(index)) : [uses.item()];
  const schemas = each.map((item) => schemaOf(item, false));
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  if (distinct.some((schema) => !Object.keys(schema).length)) return {};
  return { items: distinct.length > 1 ? { anyOf: distinct } : distinct[0] };
}
