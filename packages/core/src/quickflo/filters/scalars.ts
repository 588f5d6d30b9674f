import { list, number, reading, sized, text, type DialectFilters } from '../DialectFilter.js';

/** Numbers compare as numbers even when they come as text, as a webhook's often do. */
function order(left: unknown, right: unknown): number {
  const [a, b] = [text(left), text(right)];
  if (!a.trim() || !b.trim()) return NaN;
  const difference = Number(a) - Number(b);
  if (!Number.isNaN(difference)) return difference;
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

function extreme(
  pick: (a: number, b: number) => number,
): (...operands: unknown[]) => number | undefined {
  return (...operands) => {
    const numbers = operands.flatMap(list).map(number);
    return numbers.length ? numbers.reduce((a, b) => pick(a, b)) : undefined;
  };
}

export const scalarFilters: DialectFilters = {
  ...sized(
    reading('text', {
      padStart: (value, length, fill = ' ') => text(value).padStart(number(length), text(fill)),
      padEnd: (value, length, fill = ' ') => text(value).padEnd(number(length), text(fill)),
    }),
    (_value, length) => number(length),
  ),
  ...sized(reading('text', { strConcat: (...parts) => parts.map(text).join('') }), (...parts) =>
    parts.reduce((sum: number, part) => sum + text(part).length, 0),
  ),
  ...reading('text', {
    substring: (value, start, end) =>
      text(value).substring(number(start), end == null ? undefined : number(end)),
    includes: (value, part) =>
      Array.isArray(value) ? value.includes(part) : text(value).includes(text(part)),
    startsWith: (value, part) => text(value).startsWith(text(part)),
    endsWith: (value, part) => text(value).endsWith(text(part)),
    gt: (a, b) => order(a, b) > 0,
    gte: (a, b) => order(a, b) >= 0,
    lt: (a, b) => order(a, b) < 0,
    lte: (a, b) => order(a, b) <= 0,
    min: extreme(Math.min),
    max: extreme(Math.max),
    avg: (values) =>
      list(values).reduce((sum: number, one) => sum + number(one), 0) / (list(values).length || 1),
  }),
  ...reading('presence', {
    eq: (a, b) => (a ?? null) === (b ?? null),
    ne: (a, b) => (a ?? null) !== (b ?? null),
    and: (...operands) => operands.every(Boolean),
    or: (...operands) => operands.some(Boolean),
    not: (value) => !value,
  }),
  coalesce: {
    apply: (...candidates) => candidates.find((candidate) => candidate != null),
    signature: (input, ...others) => input.or(...others).read('presence'),
  },
  ternary: {
    apply: (condition, whenTrue, whenFalse) => (condition ? whenTrue : whenFalse),
    signature(input, first, ...rest) {
      input.read('presence');
      return first?.or(...rest);
    },
  },
};
