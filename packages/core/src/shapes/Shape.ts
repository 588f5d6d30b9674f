import type { Severity } from '../diagnostics/Diagnostic.js';

/**
 * What data can look like. Any part may be a getter, so a shape can be recursive or very large, but
 * a getter must return the same object each time. Any value may also be missing.
 */
export type Shape = ObjectShape | ListShape | ScalarShape | UnionShape | UnknownShape;

/** With `others` it is a map, or an open object. */
export interface ObjectShape {
  readonly kind: 'object';
  /** A noun for messages, such as `media item`. Without it they give the path. */
  readonly name?: string;
  readonly fields: Readonly<Record<string, Field>>;
  /** What any other key holds. */
  readonly others?: Shape;
  /** In a map whose keys differ: what one of those holds, or nothing if it can have no such key. */
  otherAt?(key: string): Shape | undefined;
  /**
   * The part of it that is spelt out and not merely allowed, which is all that an untrusted template
   * sees. Default: the fields, and `others` if they have a known shape or a `keyName`.
   */
  readonly described?: ObjectShape;
  /** A noun for those keys, such as `locale`. */
  readonly keyName?: string;
  /** Such keys that an editor offers, though they are not among the fields. */
  readonly likelyKeys?: readonly string[];
  /** It has a text of its own, as a link prints its id. */
  readonly isPrintable?: boolean;
  /** It describes one example, so a key that it lacks may only be optional. */
  readonly isExample?: boolean;
  /**
   * Judges a key that is not among the fields, and returns nothing if it is fine. Default: it is an
   * error unless there are `others`.
   */
  judgeKey?(key: string | number): Objection | undefined;
}

export interface Field {
  readonly shape: Shape;
  readonly about?: string;
  /** It is read only by its name: `json` and loops pass over it. */
  readonly isUnlisted?: boolean;
}

export interface Objection {
  severity: Severity;
  /** Default: that there is no such property, with the nearest name. */
  message?: string;
}

export interface ListShape {
  readonly kind: 'list';
  readonly items: Shape;
  /** The first items, where each has a shape of its own. */
  readonly tuple?: readonly Shape[];
  readonly isAssumed?: boolean;
}

export interface ScalarShape {
  readonly kind: 'scalar';
  readonly type: 'text' | 'number' | 'boolean' | 'date';
  /** The only values that it can have. */
  readonly values?: readonly (string | number | boolean)[];
  /** The type is likely and not promised, so no fix relies on it. */
  readonly isAssumed?: boolean;
}

export interface UnionShape {
  readonly kind: 'union';
  readonly members: readonly Shape[];
}

/** It never gives a finding. */
export interface UnknownShape {
  readonly kind: 'unknown';
  /** All that an untrusted template sees of it. */
  readonly shows?: 'scalars' | 'nothing';
}

export type SingleShape = Exclude<Shape, UnionShape>;

export const UNKNOWN: UnknownShape = { kind: 'unknown' };
/** Of a value that a schema forbids, or allows only to be null. */
export const NO_VALUE: UnknownShape = { kind: 'unknown', shows: 'nothing' };

/** The shapes that a value may have, with no union among them. */
export function membersOf(shapes: readonly Shape[]): SingleShape[] {
  const [only] = shapes;
  if (shapes.length === 1 && only && only.kind !== 'union') return [only];
  const met = new Set(shapes);
  for (const shape of met) {
    if (shape.kind === 'union') for (const member of shape.members) met.add(member);
  }
  return [...met].filter((shape) => shape.kind !== 'union');
}

/** With no members nothing is known, as of a value that is always null. */
export function unionOf(members: readonly Shape[], ofNone: Shape = UNKNOWN): Shape {
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? ofNone);
}

/** A field whose shape is worked out on first use. */
export function lazyField(make: () => Shape, about?: string): Field {
  let shape: Shape | undefined;
  return {
    get shape() {
      return (shape ??= make());
    },
    about,
  };
}

/** An object with no text of its own to print. */
export function isBareObject(shape: SingleShape): shape is ObjectShape {
  return shape.kind === 'object' && !shape.isPrintable;
}
