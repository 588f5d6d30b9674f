import type { Uses } from './Uses.js';

export type JsonType = 'object' | 'array' | 'string' | 'number' | 'boolean';

/** The types that a value's uses call for, the likeliest first. It is empty if any will do. */
export function impliedTypes(uses: Uses): JsonType[] {
  const structures = structureTypes(uses);
  const scalars = scalarTypes(uses);
  if (structures.length || scalars.length) {
    // `first` and an index also take a character.
    const onlyIndexed = !uses.is('isLooped') && !uses.means('list') && !uses.names.length;
    const isText =
      onlyIndexed &&
      scalars.includes('string') &&
      !uses.item().steps.length &&
      !uses.takesEach('key');
    return isText ? [...scalars, ...structures] : [...structures, ...scalars];
  }
  return uses.means('sized') || uses.count.trees.length ? ['array', 'string', 'object'] : [];
}

function structureTypes(uses: Uses): JsonType[] {
  if (uses.names.length) {
    const takesItems =
      uses.is('isLooped') && !mayBePairs(uses) && scalarTypes(uses.item()).length > 0;
    const isAlsoList =
      takesItems || uses.means('list') || uses.steps.some((step) => typeof step === 'number');
    return isAlsoList ? ['object', 'array'] : ['object'];
  }
  if (uses.means('list')) return ['array'];
  if (mayBePairs(uses)) return ['object', 'array'];
  if (uses.is('isLooped') || uses.steps.some((step) => typeof step === 'number')) return ['array'];
  // `name.first` may be a property.
  if (uses.indexes.length) return ['array', 'object'];
  if (uses.takesEach('key')) return ['object', 'array'];
  // `slice` takes items, or characters.
  return uses.takesEach('item') ? ['array', 'string'] : [];
}

/** A loop that reads only `[0]` and `[1]` of each item is most likely over an object. */
function mayBePairs(uses: Uses): boolean {
  if (!uses.is('isLooped')) return false;
  const item = uses.below((step) => typeof step === 'object' && step.each === 'item');
  const key = item.item(0);
  const isPair = item.indexes.length > 0 && item.indexes.every((index) => Math.abs(index) <= 1);
  return (
    isPair &&
    !item.names.length &&
    !item.is('isLooped') &&
    !key.steps.length &&
    !key.means('number')
  );
}

/** All uses of an object's value. A computed key counts only where it may well be this one. */
export function usesAtKey(uses: Uses, key: string): Uses {
  const { anyKey } = uses;
  const named = uses.field(key);
  const [[own], computed] = [impliedTypes(named), impliedTypes(anyKey)];
  const fits = own
    ? computed.includes(own)
    : named.trees.every(({ comparedWith }) => !comparedWith.size);
  return (fits ? named.with(anyKey) : named).with(pairValues(uses));
}

/** The uses of the values of an object that a loop takes as pairs. */
export function pairValues(uses: Uses): Uses {
  const pair = uses.below((step) => typeof step === 'object' && step.each === 'item');
  return pair.item(1).with(pair.item(-1));
}

function scalarTypes(uses: Uses): JsonType[] {
  const types: JsonType[] = [];
  if (uses.means('number')) types.push('number');
  if (uses.means('text') || uses.means('date')) types.push('string');
  if (uses.means('boolean')) types.push('boolean');
  // A date may be a number of seconds.
  if (uses.means('date') && !uses.means('text') && !uses.means('number')) types.push('number');
  if (types.length || !uses.means('scalar')) return types;
  return uses.means('sized') || uses.count.trees.length
    ? ['string']
    : ['string', 'number', 'boolean'];
}
