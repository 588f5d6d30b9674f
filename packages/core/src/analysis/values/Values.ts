import type { FormatFamily } from '../FormatName.js';
import { markupIn } from './markupIn.js';
import type { Path } from './Path.js';

/** Text that came from the data. With no path, it stands for a literal that may be markup. */
export interface TextOrigin {
  path: Path | undefined;
  /** Of a literal: the format in which it may be markup. */
  escapedAs?: FormatFamily;
  /** The characters that filters have replaced or removed. */
  replaced?: string;
  /** The expression of the output that wrote it into a capture. */
  output?: object;
}

/** The set of things that a name or an expression may be. Never changed once made. */
export interface Values {
  readonly paths: readonly Path[];
  /** Primitives, lists of them, LiquidJS's literals, and the analyser's own `Marker`s. */
  readonly constants: readonly unknown[];
  /** Any text, number, boolean or nil. */
  readonly scalar: boolean;
  /** For linting: the one type that `scalar` stands for, if that is known. */
  readonly scalarType: 'text' | 'number' | undefined;
  /** Any value at all, built only from data that is already selected. */
  readonly opaque: boolean;
  /** A list that a filter built, by its items. */
  readonly list: Values | undefined;
  /** An object that a filter or a tag built. */
  readonly record: ReadonlyMap<string, Values> | undefined;
  /** For linting: the data that the computed text holds. */
  readonly texts: readonly TextOrigin[];
  /** For linting: the paths have passed through `default`. */
  readonly defaulted: boolean;
  /** For linting: printing the paths needs no escaping. */
  readonly trusted: boolean;
}

/** A constant that is the analyser's bookkeeping. No widening drops one. */
export class Marker {
  constructor(readonly meaning: string) {}
}

const NONE: readonly never[] = [];

// Every field is always set, in one order, so that V8 keeps one hidden class for all.
export function values(parts: Partial<Values>): Values {
  return {
    paths: parts.paths ?? NONE,
    constants: parts.constants ?? NONE,
    scalar: parts.scalar ?? false,
    scalarType: parts.scalarType,
    opaque: parts.opaque ?? false,
    list: parts.list,
    record: parts.record,
    texts: parts.texts ?? NONE,
    defaulted: parts.defaulted ?? false,
    trusted: parts.trusted ?? false,
  };
}

export const NOTHING = values({});
export const SCALAR = values({ scalar: true });
export const NUMBER = values({ scalar: true, scalarType: 'number' });
export const OPAQUE = values({ opaque: true });
export const UNDEFINED = ofConstant(undefined);

export function ofConstant(constant: unknown): Values {
  return ofConstants([constant]);
}

export function ofConstants(constants: readonly unknown[]): Values {
  return values({ constants, texts: markupIn(constants) });
}

export function ofPath(path: Path): Values {
  return (path.alone ??= values({ paths: [path] }));
}

export function listOf(items: Values): Values {
  return values({ list: items });
}

/** Whether the constants are all that it can be. */
export function isExact(set: Values): boolean {
  return !set.paths.length && !set.scalar && !set.opaque && !set.list && !set.record;
}

export function isNothing(set: Values): boolean {
  return isExact(set) && !set.constants.length;
}
