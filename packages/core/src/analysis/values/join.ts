import { isPrimitive, MAX_CONSTANTS } from './constants.js';
import type { Path } from './Path.js';
import { NOTHING, SCALAR, UNDEFINED, values, type TextOrigin, type Values } from './Values.js';

// Origins only feed linting, so the first few are enough.
const MAX_TEXTS = 32;

/** The union of two sets. It is `known` itself when `added` brings nothing new. */
export function join(known: Values, added: Values): Values {
  if (known === added || added === NOTHING) return known;
  if (known === NOTHING) return added;

  const paths = joinPaths(known.paths, added.paths);
  const scalar = known.scalar || added.scalar;
  const scalarType = joinScalarTypes(known, added);
  const opaque = known.opaque || added.opaque;
  const constants = joinConstants(known.constants, added.constants, scalar);
  const list = known.list && added.list ? join(known.list, added.list) : (known.list ?? added.list);
  const record = joinRecords(known.record, added.record);
  const texts = joinTexts(known.texts, added.texts);
  const defaulted = holdsOfAllPaths(known, added, 'defaulted');
  const trusted = holdsOfAllPaths(known, added, 'trusted');
  if (
    paths === known.paths &&
    constants === known.constants &&
    scalar === known.scalar &&
    scalarType === known.scalarType &&
    opaque === known.opaque &&
    list === known.list &&
    record === known.record &&
    texts === known.texts &&
    defaulted === known.defaulted &&
    trusted === known.trusted
  ) {
    return known;
  }
  const joined = {
    paths,
    constants,
    scalar,
    scalarType,
    opaque,
    list,
    record,
    texts,
    defaulted,
    trusted,
  };
  return constants.length > MAX_CONSTANTS ? forgetConstants(joined) : joined;
}

export function joinAll(sets: Iterable<Values>): Values {
  let joined = NOTHING;
  for (const set of sets) joined = join(joined, set);
  return joined;
}

/** The same set with "any scalar" or "any list of scalars" in place of known constants. */
export function forgetConstants(set: Values): Values {
  const lists = set.constants.some(Array.isArray);
  return values({
    ...set,
    constants: set.constants.filter((held) => !isPrimitive(held) && !Array.isArray(held)),
    scalar: true,
    scalarType: undefined,
    list: lists ? join(set.list ?? NOTHING, SCALAR) : set.list,
  });
}

function joinScalarTypes(known: Values, added: Values): Values['scalarType'] {
  const type = known.scalarType ?? added.scalarType;
  return type && fitsType(known, type) && fitsType(added, type) ? type : undefined;
}

/** A computed scalar takes the place of primitive constants, so they must be of its type too. */
function fitsType({ scalar, scalarType, constants }: Values, type: 'text' | 'number'): boolean {
  if (scalar && scalarType !== type) return false;
  const name = type === 'text' ? 'string' : type;
  return constants.every((held) => held == null || !isPrimitive(held) || typeof held === name);
}

let stamp = 0;

function joinPaths(known: readonly Path[], added: readonly Path[]): readonly Path[] {
  if (!added.length || known === added) return known;
  if (!known.length) return added;
  stamp++;
  for (const path of known) path.stamp = stamp;
  const fresh = added.filter((path) => path.stamp !== stamp);
  return fresh.length ? known.concat(fresh) : known;
}

function joinConstants(
  known: readonly unknown[],
  added: readonly unknown[],
  scalar: boolean,
): readonly unknown[] {
  if (!known.length && !added.length) return known;
  const all = [...new Set([...known, ...added])];
  const kept = scalar ? all.filter((constant) => !isPrimitive(constant)) : all;
  const same = kept.length === known.length && kept.every((held, at) => Object.is(held, known[at]));
  return same ? known : kept;
}

function joinRecords(known: Values['record'], added: Values['record']): Values['record'] {
  if (!known || !added || known === added) return known ?? added;
  const joined = new Map<string, Values>();
  let grew = false;
  for (const key of new Set([...known.keys(), ...added.keys()])) {
    const field = join(known.get(key) ?? UNDEFINED, added.get(key) ?? UNDEFINED);
    grew ||= field !== known.get(key);
    joined.set(key, field);
  }
  return grew ? joined : known;
}

export function joinTexts(
  known: readonly TextOrigin[],
  added: readonly TextOrigin[],
): readonly TextOrigin[] {
  if (!known.length && added.length <= MAX_TEXTS) return added.length ? added : known;
  let texts = known;
  for (const text of added) {
    // Those with no path mark the author's markup. There are at most three, and fixes need them all.
    if (texts.length >= MAX_TEXTS && text.path) continue;
    const isKnown = texts.some(
      ({ path, escapedAs, replaced, output }) =>
        path === text.path &&
        escapedAs === text.escapedAs &&
        replaced === text.replaced &&
        output === text.output,
    );
    if (!isKnown) texts = [...texts, text];
  }
  return texts;
}

function holdsOfAllPaths(known: Values, added: Values, flag: 'defaulted' | 'trusted'): boolean {
  if (!added.paths.length) return known[flag];
  return added[flag] && (known[flag] || !known.paths.length);
}
