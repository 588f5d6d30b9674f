import { KEYS, makeData } from './arbitraries.js';

const isList = Array.isArray;
const isRecord = (value) => typeof value === 'object' && value !== null && !isList(value);
const SCALAR = { type: ['string', 'number', 'boolean'] };

/** A JSON Schema that describes a random part of some values. */
export function schemaOfPart(dice, values) {
  if (dice.below(12) === 0) return {};
  const [lists, records] = [values.filter(isList), values.filter(isRecord)];
  const members = [];
  if (values.some((value) => typeof value !== 'object')) members.push(SCALAR);
  if (lists.length) members.push({ type: 'array', items: schemaOfPart(dice, lists.flat()) });
  if (records.length && dice.below(8) === 0) {
    const additionalProperties = schemaOfPart(dice, records.flatMap(Object.values));
    members.push({ type: 'object', propertyNames: { type: 'string' }, additionalProperties });
  } else if (records.length) members.push(schemaOfRecords(dice, records));
  const kept = members.filter(() => members.length === 1 || dice.below(6));
  return kept.length ? { anyOf: kept } : SCALAR;
}

export function schemaOfRecords(dice, records) {
  const keys = [...new Set(records.flatMap(Object.keys))].filter(() => dice.below(4));
  const valuesAt = (key) => records.filter((one) => key in one).map((one) => one[key]);
  const properties = Object.fromEntries(
    keys.map((key) => [key, schemaOfPart(dice, valuesAt(key))]),
  );
  const rest = dice.pick([{}, { additionalProperties: false }, { additionalProperties: true }]);
  return { type: 'object', properties, ...rest };
}

/** The value, with `hide` in the place of each part that does not fit, and `extend` run on each object. */
function rebuild(value, schema, changes) {
  if (value === null) return null;
  const members = schema.anyOf ?? [schema];
  if (typeof value !== 'object') {
    const fits = members.some(({ type }) => !type || isList(type));
    return fits ? value : changes.hide(value);
  }
  const member = members.find(({ type }) => type === (isList(value) ? 'array' : 'object'));
  if (!member) return changes.hide(value);
  if (isList(value)) return value.map((item) => rebuild(item, member.items, changes));
  const { properties, additionalProperties } = member;
  const entries = Object.entries(value)
    .filter(([key]) => !properties || key in properties)
    .map(([key, held]) => [key, rebuild(held, properties?.[key] ?? additionalProperties, changes)]);
  return properties ? changes.extend(entries, properties) : Object.fromEntries(entries);
}

/** What an untrusted template is to see, worked out with nothing of Pipette's. */
export function cutDown(data, schema) {
  return rebuild(data, schema, { hide: () => null, extend: Object.fromEntries });
}

/** The same data inside the shape, and other data outside it. Some hidden keys are getters. */
export function withOtherSecrets(data, schema, dice, onGetter) {
  return rebuild(data, schema, {
    hide(value) {
      if (typeof value !== 'object') return 'secret';
      return isList(value) ? ['secret', { a: 1 }] : { [dice.pick(KEYS)]: 'secret' };
    },
    extend(entries, properties) {
      const object = {};
      const addSecret = () => {
        const key = dice.pick([...KEYS, 'secret', 'next', 'toJSON']);
        if (key in properties || key in object) return;
        const held = dice.below(3) ? { value: makeData(dice, 2, []) } : { get: onGetter };
        Object.defineProperty(object, key, { ...held, enumerable: true, configurable: true });
      };
      for (const [key, value] of entries) {
        addSecret();
        object[key] = value;
      }
      addSecret();
      return object;
    },
  });
}

/** What a need asks for that a schema does not describe. */
export function askedOutside({ whole, anything, repeat, keys, each, items, fields = {} }, schema) {
  const members = schema.anyOf ?? [schema];
  const [list, object] = ['array', 'object'].map((name) =>
    members.find(({ type }) => type === name),
  );
  const ofMap = object && !object.properties ? object.additionalProperties : undefined;
  const below = (name, need, described) => (described ? askedOutside(need, described) : [name]);
  return [
    ...(whole || anything || repeat || (keys && !ofMap) ? ['a whole value'] : []),
    ...(each ? below('each', each, ofMap) : []),
    ...(items ? below('items', items, list?.items) : []),
    ...Object.entries(fields).flatMap(([key, need]) =>
      below(
        key,
        need,
        object ? (object.properties?.[key] ?? ofMap) : /^\d+$/.test(key) && list?.items,
      ),
    ),
  ];
}
