import type { Context } from 'liquidjs';
import { dropPrototypeOf } from '../liquidjs/builtIns.js';
import { isObject, isPlainObject, setOwn, type Data } from '../objects.js';
import type { Demand } from '../selection/Demand.js';
import { tagOf } from './instances.js';
import { printAs } from './printAs.js';
import type { View } from './View.js';
import { wantedKeys } from './wantedKeys.js';

/** An object or a list of the data, as one view shows it. */
export interface Copy {
  readonly original: Data;
  readonly copy: Data;
  readonly view: View;
  readonly level: number;
  readonly demands: Demand[];
  /** The copy of the same original for another view. */
  readonly other: Copy | undefined;
  /** Of a list: its items, and how many of them have been counted as rows. */
  items?: readonly unknown[];
  rows: number;
  /** Of an object: the keys that are copied when they are read. */
  deferred?: Set<string>;
  /** Those that have been read. A getter may give new lists each time, and their rows count once. */
  read?: Set<string>;
  /** Of an object: it has all of its keys, in order. */
  isListed?: boolean;
}

export interface Cutting {
  /** The engine has `ownPropertyOnly: false`. */
  readonly readsInherited: boolean;
  /** The copy of a value, which may be filled only when the present cut ends. */
  now(value: unknown, view: View, demand: Demand, level: number): unknown;
  /** The filled copy of a value that the render has come to. */
  later(value: unknown, view: View, demands: readonly Demand[], level: number): unknown;
}

/** The level of data that no limit counts. */
export const UNLIMITED = -Infinity;

/** A Drop that answers for keys which it lacks stays a Drop. All else becomes a plain object. */
export function emptyCopyOf(original: Data): object {
  const prototype = answersForMissing(original) ? dropPrototypeOf(original) : undefined;
  return prototype ? (Object.create(prototype, { constructor: {} }) as object) : {};
}

function answersForMissing(original: Data): boolean {
  const prototype = isPlainObject(original) ? undefined : dropPrototypeOf(original);
  return !!prototype && original['liquidMethodMissing'] !== prototype['liquidMethodMissing'];
}

/** Adds to a copy the keys that a demand reads and that its view shows. No other key is touched. */
export function fillObject(made: Copy, demand: Demand, level: number, cut: Cutting): void {
  const { view, original } = made;
  const { named, unlisted, isListed } = wantedKeys(demand, view);
  const isInstance = !isPlainObject(original);
  const holder = isInstance && tagOf(original) === 'Map' ? entriesOf(original) : original;
  if (isListed && !made.isListed) listKeys(made, holder, unlisted);

  const carry = (key: string, seen: View, read: Demand): void => {
    if (made.deferred?.has(key)) return;
    const own = Object.getOwnPropertyDescriptor(holder, key);
    const value: unknown = own?.value;
    const isAtHand =
      !own?.get && typeof value !== 'function' && (level !== UNLIMITED || !isObject(value));
    const enumerable = own?.enumerable === true && !unlisted.has(key);
    if (enumerable && isAtHand) setOwn(made.copy, key, cut.now(value, seen, read, level));
    else if (own ?? inherits(made, key, cut)) defer(made, holder, key, enumerable, cut);
  };
  for (const { key, view: seen, demand: read } of named) carry(key, seen, read);
  for (const key of isListed && view.others ? Object.keys(made.copy) : []) {
    const [seen, read] = [view.field(key), demand.field(key)];
    if (seen && read) carry(key, seen, read);
  }
  if (made.demands[0] !== demand) return;
  if (view.isPrintable) printAs(original, made.copy);
  if (isInstance && answersForMissing(original)) answerForMissing(made, cut);
}

function entriesOf(map: object): Data {
  const entries = [...(map as Map<unknown, unknown>)];
  return Object.fromEntries(
    entries.filter(([key]) => typeof key === 'string' || typeof key === 'number'),
  ) as Data;
}

/** In the original's order, which loops and `json` show. Those that are not read are null. */
function listKeys(made: Copy, holder: Data, unlisted: ReadonlySet<string>): void {
  const { copy, view } = made;
  made.isListed = true;
  for (const key of Object.keys(holder)) {
    if (!view.field(key) || unlisted.has(key)) continue;
    const known = Object.getOwnPropertyDescriptor(copy, key);
    if (known && Reflect.deleteProperty(copy, key)) Object.defineProperty(copy, key, known);
    else setOwn<unknown>(copy, key, null);
  }
}

/** LiquidJS reads what a Drop inherits, but a map shows only its own keys. */
function inherits({ original, view }: Copy, key: string, { readsInherited }: Cutting): boolean {
  const isRead = readsInherited || dropPrototypeOf(original) !== undefined;
  return isRead && view.names.has(key) && key in original && !(key in Object.prototype);
}

/** A getter or a method runs only when the render comes to it, and on the original. */
function defer(made: Copy, holder: Data, key: string, enumerable: boolean, cut: Cutting): void {
  const isNamed = made.view.isOpen || made.view.names.has(key);
  if (!isNamed && !enumerable) return;
  const get = (): unknown => {
    const value = holder[key];
    if (typeof value !== 'function') return copyAt(made, key, value, cut);
    // Only a method that the shape names is called. Once bound, it does not print as its code.
    const call = (): unknown => copyAt(made, key, value.call(holder), cut);
    return isNamed ? call.bind(undefined) : null;
  };
  // `increment` writes to the root.
  const set = (value: unknown): void =>
    void Object.defineProperty(made.copy, key, { value, writable: true });
  Object.defineProperty(made.copy, key, { enumerable, configurable: true, get, set });
  (made.deferred ??= new Set()).add(key);
}

function copyAt(made: Copy, key: string, value: unknown, cut: Cutting): unknown {
  const level = made.read?.has(key) ? UNLIMITED : made.level;
  (made.read ??= new Set()).add(key);
  const demands = made.demands.flatMap((demand) => demand.field(key) ?? []);
  return cut.later(value, made.view.field(key) as View, demands, level);
}

function answerForMissing(made: Copy, cut: Cutting): void {
  const drop = made.original as { liquidMethodMissing(key: unknown, context?: Context): unknown };
  const value = (key: unknown, context?: Context): unknown => {
    if (key === undefined || !made.view.field(String(key))) return undefined;
    return copyAt(made, String(key), drop.liquidMethodMissing(key, context), cut);
  };
  Object.defineProperty(made.copy, 'liquidMethodMissing', { value });
}
