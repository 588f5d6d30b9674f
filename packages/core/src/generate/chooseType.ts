import type { SingleShape } from '../shapes/Shape.js';
import { isPersonName, isPlural, typeSuggestedBy, type Naming } from './examples.js';
import { impliedTypes, type JsonType } from './impliedTypes.js';
import type { Uses } from './Uses.js';

const ANY_TYPE: readonly JsonType[] = ['string', 'number', 'boolean', 'array', 'object'];

export function jsonTypeOf(shape: SingleShape): JsonType | undefined {
  if (shape.kind === 'unknown') return undefined;
  if (shape.kind !== 'scalar') return shape.kind === 'list' ? 'array' : 'object';
  return shape.type === 'text' || shape.type === 'date' ? 'string' : shape.type;
}

/** The shape has the first word, then the uses, and then the name. */
export function chooseType(
  uses: Uses,
  shapes: readonly SingleShape[],
  naming: Naming,
  isItem: boolean,
): JsonType {
  const ofShapes = shapes.map(jsonTypeOf);
  const isAny = !ofShapes.length || ofShapes.includes(undefined);
  const allowed = ANY_TYPE.filter((type) => isAny || ofShapes.includes(type));
  const implied = impliedTypes(uses);
  const fitting = (implied.length ? implied : ANY_TYPE).filter((type) => allowed.includes(type));
  const preferred = [comparedType(uses), ...preferences(uses, implied, naming, isItem)].find(
    (type) => type && fitting.includes(type),
  );
  return preferred ?? fitting[0] ?? allowed[0] ?? 'string';
}

/** Values that are compared with each other get one type. */
function comparedType({ trees }: Uses): JsonType | undefined {
  if (!trees.some(({ comparedWith }) => comparedWith.size)) return undefined;
  const group = new Set(trees);
  for (const tree of group) for (const other of tree.comparedWith.keys()) group.add(other);
  const meant = new Set([...group].flatMap((tree) => [...tree.meant]));
  if (meant.has('list')) return 'array';
  if (meant.has('number')) return 'number';
  return meant.has('boolean') ? 'boolean' : 'string';
}

function preferences(
  uses: Uses,
  implied: readonly JsonType[],
  naming: Naming,
  isItem: boolean,
): (JsonType | undefined)[] {
  const isList = !isItem && isPlural(naming.name);
  const suggested = typeSuggestedBy(naming);
  if (!implied.length)
    return [isList ? 'array' : suggested, uses.is('isTested') ? 'boolean' : undefined];
  const takesEnds =
    uses.steps.length > 0 && uses.steps.every((step) => step === 'first' || step === 'last');
  if (takesEnds && isPersonName(naming)) return ['object'];
  const isOnlyMeasured =
    !uses.is('isLooped') && !uses.means('list') && !uses.names.length && !uses.indexes.length;
  if (implied[0] === 'array' && isOnlyMeasured && !uses.item().steps.length)
    return [isList ? 'array' : 'string'];
  if (implied[0] !== 'string' || uses.means('text') || uses.means('date')) return [];
  if (uses.is('isUnquoted')) return [suggested === 'boolean' ? suggested : 'number'];
  return [suggested];
}
