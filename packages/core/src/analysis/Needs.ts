import type { Span } from '../diagnostics/Span.js';
import { getOrCreate } from '../objects.js';
import { isLengthKey, type Use } from '../selection/Selection.js';
import type { Recorder } from './report/Recorder.js';
import { isMarker } from './values/constants.js';
import { Path } from './values/Path.js';
import { values, type Values } from './values/Values.js';

const USES: readonly Use[] = ['presence', 'keys', 'text', 'whole', 'anything'];
const BITS: Record<Use, number> = { presence: 1, keys: 2, text: 4, whole: 8, anything: 16 };
/** If the value is a list, its true length matters. */
const LENGTH_BIT = 32;

const USES_BY_BITS = Array.from({ length: LENGTH_BIT }, (_, bits) =>
  USES.filter((use) => bits & BITS[use]),
);

const MAX_PATHS = 256;
const MAX_PATH_DEPTH = 100;
const MAX_NESTING = 6;

/** What is held back: a need, or the name of a variable that was read. */
export type Held = { path: Path; bits: number; statement: Span } | string;

/** Put among the held needs when the code has an effect or can fail. None of them is then dropped. */
const KEEP = '\0keep';
/** After a variable's name: a read to which it matters what number it holds, and not only whether that is 0. */
const EXACT = '\0exact';

/**
 * Collects what the template needs of the data. What an expression needs can be held back, until it
 * is known that its value is used.
 */
export class Needs {
  readonly root = new Path();
  /** In the order first needed. */
  readonly paths: Path[] = [];
  /** What each variable will need, if it is ever read. */
  readonly dormant = new Map<string, Map<Path | string, Held>>();
  /** A measure of the work done on sets. */
  pathsHandled = 0;
  readonly #read = new Set<string>();
  readonly #held: Held[] = [];
  #holds = 0;

  constructor(private readonly recorder: Recorder) {}

  get hasEverything(): boolean {
    return hasUse(this.root, 'anything');
  }

  use(set: Values, use: Use): void {
    if (this.recorder.muted) return;
    for (const path of set.paths) this.usePath(path, use);
    if (use === 'presence' || use === 'keys') return;
    if (set.list) this.use(set.list, use);
    if (set.record && use !== 'text') for (const field of set.record.values()) this.use(field, use);
  }

  /** A use to which only the start of a list matters: whether it is empty, or the items taken from it. */
  useStart(set: Values, use: 'presence' | 'keys' = 'presence'): void {
    for (const path of set.paths) this.#note(path, BITS[use]);
  }

  /** A use in which all numbers from `upTo` on give the same result, so a list need be counted no further. */
  useNumber(set: Values, use: 'presence' | 'text', upTo: number): void {
    const isLength = ({ step }: Path): boolean => isLengthKey(step);
    if (upTo === Infinity || !set.paths.some(isLength)) return this.use(set, use);
    for (const path of set.paths.filter(isLength)) {
      path.upTo = Math.max(path.upTo, upTo);
      this.#note(path, BITS.text);
    }
    this.use(values({ ...set, paths: set.paths.filter((path) => !isLength(path)) }), use);
  }

  usePath(path: Path, use: Use): void {
    this.#note(path, BITS[use] | LENGTH_BIT);
  }

  /** Adds uses with no location. A partial's summary keeps the locations of its own. */
  useBits(path: Path, bits: number): void {
    if (!path.uses) this.paths.push(path);
    path.uses |= bits;
  }

  readVariable(name: string): void {
    if (this.recorder.muted) return;
    if (this.#holds) this.#held.push(name, name + EXACT);
    else this.#commit([name, name + EXACT]);
  }

  /** Of the lengths that are held for a variable, only whether they are 0 is needed until a read needs more. */
  putCountsAside(name: string, from: number): void {
    for (let at = from; at < this.#held.length; at++) {
      const one = this.#held[at];
      if (typeof one !== 'object' || !isLengthKey(one.path.step)) continue;
      this.addDormant(name + EXACT, [one]);
      one.path.upTo ||= 1;
      this.#held[at] = { ...one, bits: BITS.text };
    }
  }

  /** The variable that was read last is only compared with 0. */
  dropExactRead(name: string): void {
    const at = this.#held.lastIndexOf(name + EXACT);
    if (at >= 0 && !this.recorder.muted) this.#held[at] = name;
  }

  /** Starts holding back. Returns where, for `release` or `putAside`. */
  hold(): number {
    this.#holds++;
    return this.#held.length;
  }

  get heldCount(): number {
    return this.#held.length;
  }

  /** What is being held must not be dropped. */
  keep(): void {
    if (this.#holds && !this.recorder.muted) this.#held.push(KEEP);
  }

  /** Forgets some of what is held, since its value cannot matter. */
  drop(from: number, to: number): void {
    if (!this.#held.slice(from, to).includes(KEEP)) this.#held.splice(from, to - from);
  }

  /** Ends a hold. When it is the outermost, all that is still held is needed. */
  release(): void {
    this.#holds--;
    if (!this.#holds && this.#held.length) this.#commit(this.#held.splice(0));
  }

  /** Ends a hold, and leaves what it held until the variable is read. */
  putAside(name: string, from: number): void {
    if (from < this.#held.length && !this.#held.includes(KEEP, from)) {
      this.addDormant(name, this.#held.splice(from));
    }
    this.release();
  }

  addDormant(name: string, held: Held[]): void {
    if (this.#read.has(name)) return this.#commit(held);
    const dormant = getOrCreate(this.dormant, name, () => new Map<Path | string, Held>());
    for (const one of held) {
      if (typeof one === 'string') {
        dormant.set(one, one);
        continue;
      }
      const known = dormant.get(one.path);
      const merged = typeof known === 'object' ? { ...known, bits: known.bits | one.bits } : one;
      dormant.set(one.path, merged);
    }
    // Partials that each call the next twice would double it at every level.
    if (dormant.size > MAX_PATHS) this.#commit([name]);
  }

  /** The last resort for a set that is too large: select all that it can reach, and stop following it. */
  spill(set: Values): Values {
    if (holdsPaths(set)) {
      this.keep();
      this.use(set, 'anything');
      this.recorder.gap(
        'too-complex',
        'A value here can come from too many places to follow, so all of the data in each is fetched.',
      );
    }
    return values({ opaque: true, constants: set.constants.filter(isMarker) });
  }

  /** Keeps a set small enough for every operation on it to take constant time. */
  bound(set: Values): Values {
    this.pathsHandled += set.paths.length;
    return isOversized(set, 0) ? this.spill(set) : set;
  }

  #note(path: Path, bits: number): void {
    const { muted, statement } = this.recorder;
    if (muted) return;
    if (this.#holds) this.#held.push({ path, bits, statement });
    else this.#add(path, bits, statement);
  }

  #add(path: Path, bits: number, statement: Span): void {
    this.useBits(path, bits);
    if (!path.neededAt) path.neededAt = [statement];
    else if (path.neededAt.at(-1) !== statement) path.neededAt.push(statement);
    if (bits & (BITS.whole | BITS.anything)) (path.wholeAt ??= new Set()).add(statement);
  }

  /** Reading a variable adds its dormant needs to the list, so a long chain takes no recursion. */
  #commit(held: Held[]): void {
    for (const one of held) {
      if (typeof one !== 'string') this.#add(one.path, one.bits, one.statement);
      else if (!this.#read.has(one)) {
        this.#read.add(one);
        for (const woken of this.dormant.get(one)?.values() ?? []) held.push(woken);
        this.dormant.delete(one);
      }
    }
  }
}

export function usesOf(path: Path): Use[] {
  return USES_BY_BITS[path.uses % LENGTH_BIT]?.slice() ?? [];
}

export function hasUse(path: Path, use: Use): boolean {
  return (path.uses & BITS[use]) !== 0;
}

export function needsLength(path: Path): boolean {
  return (path.uses & LENGTH_BIT) !== 0;
}

function holdsPaths(set: Values): boolean {
  return set.paths.length > 0 || parts(set).some(holdsPaths);
}

function isOversized(set: Values, nesting: number): boolean {
  if (nesting > MAX_NESTING || set.paths.length > MAX_PATHS) return true;
  for (const path of set.paths) if (path.depth > MAX_PATH_DEPTH) return true;
  if (!set.list && !set.record) return false;
  return parts(set).some((part) => isOversized(part, nesting + 1));
}

function parts(set: Values): Values[] {
  return [...(set.list ? [set.list] : []), ...(set.record?.values() ?? [])];
}
