/** Everything that a template needs of its data, as plain JSON. */
export interface Selection {
  version: 1;
  root: Need;
}

/**
 * What is needed of one value. An empty need asks for presence: a text, number or boolean itself,
 * a list's length, or the fact that there is an object.
 */
export interface Need {
  /** The names of an object's keys. */
  keys?: true;
  /** The value as it prints. For a list, that takes each item as it prints. */
  text?: true;
  /** All the data beneath, as `json` writes it. */
  whole?: true;
  /** Anything that can be reached from here, links included. */
  anything?: true;
  /** Named keys and list indexes. `size`, `first`, `last` and `-1` mean what they do in Liquid. */
  fields?: Record<string, Need>;
  /** The value at every key or index. */
  each?: Need;
  /** Every item of a list. Another value is its own item, and with `keys` gives pairs too. */
  items?: Need;
  /**
   * `items` holds only of this many, from the start. The length matters only up to here. On a `size` or a
   * `length` with `text`, it says that the number matters only up to here.
   */
  limit?: number;
  /** With `limit`: the true length is needed all the same. */
  count?: true;
  /** `need` holds here, and after any number of `routes` from here. */
  repeat?: { routes: Route[]; need: Need }[];
}

/** How much of a value is used. */
export type Use = 'presence' | 'keys' | 'text' | 'whole' | 'anything';

export type SimpleStep = string | number | { readonly each: 'key' | 'item' };
export type Route = readonly SimpleStep[];
export type Step = SimpleStep | { readonly repeat: readonly Route[] };

export const EACH_KEY = Object.freeze({ each: 'key' } as const);
export const EACH_ITEM = Object.freeze({ each: 'item' } as const);

export const NEED_FLAGS = ['keys', 'text', 'whole', 'anything'] as const;

export function isLengthKey(step: Step): boolean {
  return step === 'size' || step === 'length';
}

export function isEach(step: Step | undefined, each: 'key' | 'item'): boolean {
  return typeof step === 'object' && 'each' in step && step.each === each;
}

/** Whether a step leads to an item of a list, or to each. */
export function isItemStep(step: Step): boolean {
  return typeof step === 'object' ? isEach(step, 'item') : isItemKey(String(step));
}

export function isItemKey(key: string): boolean {
  return /^(?:-?\d+|first|last)$/.test(key);
}

/** Of a length that is only compared with known numbers: from where on the result is the same. */
export function countedUpTo({ text, limit, count }: Need): number | undefined {
  return text && !count ? limit : undefined;
}
