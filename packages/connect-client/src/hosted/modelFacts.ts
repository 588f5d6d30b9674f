import type { Step } from '@liquid-pipette/core';
import { ownValue } from '@liquid-pipette/core/internal';
import { ROOT } from '../model/model.js';
import type { ModelType } from '../model/ModelType.js';
import type { Definitions } from '../model/records.js';
import { typeAt } from '../model/typeAt.js';

// All that the hosted limits ask of Connect's model.

/** The names that Liquid works out itself, where the data has no such field. */
export function isComputedName(step: unknown): boolean {
  return step === 'size' || step === 'first' || step === 'last' || step === 'length';
}

/** A path up to where Liquid itself takes over: a loop over a list, a count, or a first or last. */
export function fetchedPart(steps: readonly Step[], definitions?: Definitions): readonly Step[] {
  if (steps.every((step) => typeof step === 'string' && !isComputedName(step))) return steps;
  const { trail } = typeAt(steps, ROOT, definitions);
  const cut = steps.findIndex((step, at) => {
    const from = trail[at] ?? [];
    // A loop over a map gives pairs, whose names come with the map.
    const isName = steps[at + 1] === 0 || steps[at + 1] === 'first';
    if (typeof step === 'object')
      return (
        'each' in step &&
        step.each === 'item' &&
        (isName || !from.some(({ kind }) => kind === 'map'))
      );
    const isField = from.some((type) => {
      if (type.kind === 'object')
        return ownValue(type.fields, String(step)) ?? (type.open && step === 'size');
      // A tag or an attribute may be named "first".
      return step === 'size' ? isUntyped(type) : type.kind === 'map';
    });
    return isComputedName(step) && !isField;
  });
  return cut < 0 ? steps : steps.slice(0, cut);
}

/** Whether a path is in the model, or is an unlisted property of an object that may have more. */
export function mayExist(steps: readonly Step[], definitions?: Definitions): boolean {
  const { types, trail } = typeAt(steps, ROOT, definitions);
  const from = trail.at(-1) ?? [];
  return types.length > 0 || from.some((type) => type.kind === 'object' && type.open);
}

/**
 * What a path may hold. An `attribute` is one whose type no catalog has given, and `json` is stored
 * data of no fixed shape. The list is empty when the path leaves the model.
 */
export function kindsAt(steps: readonly Step[], definitions?: Definitions): ModelType['kind'][] {
  return typeAt(steps, ROOT, definitions).types.map(({ kind }) => kind);
}

/** Whether `name` after this path can only be a filter in dot notation, and no field. */
export function isFilterOf(
  steps: readonly Step[],
  name: string,
  definitions?: Definitions,
): boolean {
  const { types } = typeAt(steps, ROOT, definitions);
  const isFiltered = (type: ModelType): boolean => {
    if (type.kind === 'object')
      return name === 'size' && !type.open && !ownValue(type.fields, name);
    return type.kind === 'map' ? name === 'size' : !isUntyped(type);
  };
  return types.length > 0 && types.every(isFiltered);
}

/** Whether a path holds a text or a list, if anything. */
export function isSizedAt(steps: readonly Step[], definitions?: Definitions): boolean {
  const { types } = typeAt(steps, ROOT, definitions);
  const isSized = (type: ModelType): boolean =>
    type.kind === 'scalar'
      ? !['number', 'boolean', 'date'].includes(type.name)
      : type.kind === 'list';
  return types.length > 0 && types.every(isSized);
}

/** The properties that the model lists for an object. It is empty for anything else. */
export function listedProperties(steps: readonly Step[], definitions?: Definitions): string[] {
  const { types } = typeAt(steps, ROOT, definitions);
  return types.flatMap((type) => (type.kind === 'object' ? Object.keys(type.fields) : []));
}

function isUntyped({ kind }: ModelType): boolean {
  return kind === 'json' || kind === 'attribute';
}
