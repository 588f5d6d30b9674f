import type { Data } from '@liquid-pipette/core/internal';
import type { AttributeDefinition } from '../model/records.js';

type AttributeType = AttributeDefinition['type'];

/** One value of an attribute, and the locale's object that holds it. */
export interface AttributeValue {
  holder: Data;
  name: string;
  type: AttributeType;
  value: unknown;
}

/** A value of an earlier type also serves the uses that gave a later one, such as printing. */
const PRECEDENCE: readonly AttributeType[] = [
  'File',
  'Reference',
  'Array',
  'Date',
  'Number',
  'String',
  'Boolean',
];

export function typeOfValue(value: unknown): AttributeType {
  if (Array.isArray(value)) return 'Array';
  if (typeof value === 'string') return /^\d{4}-\d\d-\d\dT[\d:]+Z$/.test(value) ? 'Date' : 'String';
  return typeof value === 'number' ? 'Number' : 'Boolean';
}

/** Gives each attribute one type for all titles and locales, and stores its values. */
export function settleAttributes(
  values: readonly AttributeValue[],
): Record<string, AttributeDefinition> {
  const leading = new Map<string, AttributeValue>();
  for (const one of values) {
    const known = leading.get(one.name);
    if (!known || PRECEDENCE.indexOf(one.type) < PRECEDENCE.indexOf(known.type))
      leading.set(one.name, one);
  }
  for (const { holder, name, type, value } of values) {
    const leader = leading.get(name);
    holder[name] = type === leader?.type ? value : structuredClone(leader?.value);
  }
  return Object.fromEntries(Array.from(leading, ([name, { type }]) => [name, { type }]));
}
