import type { Step } from '@liquid-pipette/core';
import { ownValue } from '@liquid-pipette/core/internal';
import { MEDIA_ITEM, ROOT, TITLE } from './model.js';
import { scalar, type ModelType, type ObjectType } from './ModelType.js';
import type { Definitions } from './records.js';

export interface Typing {
  /** What the path may be. It is empty when the path leaves the model. */
  types: ModelType[];
  /** For each step that was taken, the types that it was taken from. */
  trail: ModelType[][];
}

const JSON_TYPE: ModelType = { kind: 'json' };
const NUMBER = scalar('number');
const TEXT = scalar('text');

/** A link, as opposed to the object that it leads to. It prints as an id. */
const LINKED_TITLE: ModelType = { ...TITLE };
const LINKED_ITEM: ModelType = { ...MEDIA_ITEM };

const BY_DEFINITION: Record<string, ModelType> = {
  String: TEXT,
  Number: NUMBER,
  Boolean: scalar('boolean'),
  Date: scalar('date'),
  Array: { kind: 'list', of: JSON_TYPE },
  File: LINKED_ITEM,
  Tag: LINKED_ITEM,
  Reference: LINKED_TITLE,
};

/** Follows a path through the model. With `definitions`, attributes have their own types. */
export function typeAt(
  steps: readonly Step[],
  start: ModelType = ROOT,
  definitions?: Definitions,
): Typing {
  const trail: ModelType[][] = [];
  let types = [start];
  for (const step of steps) {
    if (!types.length) break;
    trail.push(types);
    const defined =
      typeof step === 'string' && ownValue(BY_DEFINITION, definitions?.get(step)?.type ?? '');
    const reached = new Set(types.flatMap((type) => stepInto(type, step)));
    types = [...reached].map((type) => (type.kind === 'attribute' && defined ? defined : type));
  }
  return { types, trail };
}

export function isLink(type: ModelType): boolean {
  return type === LINKED_ITEM || type === LINKED_TITLE;
}

function stepInto(type: ModelType, step: Step): ModelType[] {
  if (type.kind === 'json') return [step === 'size' ? NUMBER : type];
  if (typeof step === 'object')
    return 'repeat' in step ? repeatFrom(type, step.repeat) : eachOf(type, step.each);
  const isIndex = /^(?:-?\d+|first|last)$/.test(String(step));
  const isCount = step === 'size' || step === 'length';
  switch (type.kind) {
    case 'attribute':
      if (isCount) return [NUMBER];
      if (isIndex) return [JSON_TYPE];
      return [LINKED_TITLE, LINKED_ITEM].flatMap((link) => stepInto(link, step));
    case 'object':
      return propertyOf(type, String(step));
    case 'map':
      return [step === 'size' ? NUMBER : type.of];
    case 'list':
    case 'scalar':
      if (isCount) return [NUMBER];
      if (!isIndex) return [];
      return [type.kind === 'list' ? type.of : type];
  }
}

function propertyOf(type: ObjectType, name: string): ModelType[] {
  const field = ownValue(type.fields, name);
  if (field) return [field.type];
  if (name === 'size' && type !== ROOT) return [NUMBER];
  return type.open && type.name !== MEDIA_ITEM.name ? [JSON_TYPE] : [];
}

function eachOf(type: ModelType, each: 'key' | 'item'): ModelType[] {
  if (type.kind === 'list') return [type.of];
  if (type.kind === 'map' && each === 'key') return [type.of];
  // Pairs, and the fields of an object, may be of any type.
  return type.kind === 'scalar' ? [type] : [JSON_TYPE];
}

function repeatFrom(start: ModelType, routes: readonly (readonly Step[])[]): ModelType[] {
  const reached = new Set([start]);
  for (const type of reached) {
    for (const route of routes) for (const next of typeAt(route, type).types) reached.add(next);
  }
  return [...reached];
}
