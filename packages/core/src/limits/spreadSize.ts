/** Printing or comparing this many characters takes about as long as one item does. */
const CHARACTERS_PER_ITEM = 16;

const sizes = new WeakMap<unknown[], number>();

/**
 * The items of a value once all lists in it are spread out, as printing, comparing and sorting
 * do. A list that holds another twice takes no more memory, so sixty such steps would never end.
 */
export function spreadSize(value: unknown): number {
  if (typeof value === 'string') return value.length / CHARACTERS_PER_ITEM;
  if (!Array.isArray(value)) return 0;
  let size = sizes.get(value);
  if (size !== undefined) return size;
  // A list of the data may hold itself.
  sizes.set(value, 0);
  size = value.length;
  for (const item of value) size += spreadSize(item);
  sizes.set(value, size);
  return size;
}

/** The most characters that a value prints as, roughly. */
export function printedSize(value: unknown): number {
  return spreadSize(value) * CHARACTERS_PER_ITEM;
}
