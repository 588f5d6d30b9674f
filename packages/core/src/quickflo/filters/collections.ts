import {
  field,
  list,
  number,
  reading,
  sized,
  type DialectFilter,
  type DialectFilters,
} from '../DialectFilter.js';

function entries(value: unknown): [string, unknown][] {
  return typeof value === 'object' && value && !Array.isArray(value) ? Object.entries(value) : [];
}

const distinctByFields: DialectFilter = {
  apply(items, ...keys) {
    const seen = new Set<string>();
    return list(items).filter((item) => {
      const identity = JSON.stringify(keys.map((key) => field(item, key)));
      return !seen.has(identity) && seen.add(identity);
    });
  },
  signature(input, ...keys) {
    for (const key of keys) input.items().get(key).read('whole');
    return input.items().toList();
  },
};

const rangeLength = (start: unknown, end: unknown): number =>
  Math.max(Math.ceil(number(end) - number(start)), 0);

export const collectionFilters: DialectFilters = {
  array: {
    apply: (_input, ...items) => items,
    signature: (_input, first, ...rest) => first?.or(...rest).toList(),
  },
  ...sized(
    reading('text', {
      range: (start, end) =>
        Array.from({ length: rangeLength(start, end) }, (_, at) => number(start) + at),
    }),
    rangeLength,
  ),
  distinctBy: distinctByFields,
  distinctByFields,
  arrayConcat: {
    apply: (...lists) => lists.flatMap(list),
    size: (...lists) => lists.reduce((sum: number, one) => sum + list(one).length, 0),
    signature: (input, ...others) =>
      input
        .items()
        .or(...others.map((other) => other.items()))
        .toList(),
  },

  pick: {
    apply: (value, ...keys) =>
      Object.fromEntries(
        keys
          .flatMap(list)
          .map((key) => [String(key), field(value, key)])
          .filter(([, held]) => held !== undefined),
      ),
    signature(input, ...keys) {
      for (const key of keys) input.get(key.items()).read('whole');
    },
  },
  omit: {
    apply(value, ...keys) {
      const omitted = keys.flatMap(list).map(String);
      return Object.fromEntries(entries(value).filter(([key]) => !omitted.includes(key)));
    },
    signature(input, ...keys) {
      for (const key of keys) key.read('text');
      return input.read('keys');
    },
  },
  ...reading('keys', { keys: (value) => entries(value).map(([key]) => key) }),
  values: {
    apply: (value) => entries(value).map(([, held]) => held),
    signature: (input) => input.read('keys').get().toList(),
  },
  objectMerge: {
    apply: (...objects) => Object.fromEntries(objects.flatMap(entries)),
    signature: (input, ...others) => input.or(...others).read('keys'),
  },
};
