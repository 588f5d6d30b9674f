import type { Use } from '../selection/Selection.js';
import type { Recorder } from './report/Recorder.js';
import { isMarker } from './values/constants.js';
import { Path } from './values/Path.js';
import { values, type Values } from './values/Values.js';

const USES: readonly Use[] = ['presence', 'keys', 'text', 'whole', 'anything'];
const BITS: Record<Use, number> = { presence: 1, keys: 2, text: 4, whole: 8, anything: 16 };

const USES_BY_BITS = Array.from({ length: 32 }, (_, bits) =>
  USES.filter((use) => bits & BITS[use]),
);

const MAX_PATHS = 256;
const MAX_PATH_DEPTH = 100;
const MAX_NESTING = 6;

/** Collects what the template needs of the data. */
export class Needs {
  readonly root = new Path();
  /** In the order first needed. */
  readonly paths: Path[] = [];
  /** A measure of the work done on sets. */
  pathsHandled = 0;

  constructor(private readonly recorder: Recorder) {}

  use(set: Values, use: Use): void {
    if (this.recorder.muted) return;
    for (const path of set.paths) this.usePath(path, use);
    if (use === 'presence' || use === 'keys') return;
    if (set.list) this.use(set.list, use);
    if (set.record && use !== 'text') for (const field of set.record.values()) this.use(field, use);
  }

  usePath(path: Path, use: Use): void {
    if (this.recorder.muted) return;
    if (!path.uses) this.paths.push(path);
    path.uses |= BITS[use];
    const { statement } = this.recorder;
    if (!path.neededAt) path.neededAt = [statement];
    else if (path.neededAt.at(-1) !== statement) path.neededAt.push(statement);
  }

  /** The widening of last resort: select all that a set can reach, and stop following it. */
  spill(set: Values): Values {
    if (holdsPaths(set)) {
      this.use(set, 'anything');
      this.recorder.gap(
        'too-complex',
        'A value here has too many possible sources to follow, so all of each is selected.',
      );
    }
    return values({ opaque: true, constants: set.constants.filter(isMarker) });
  }

  /** Keeps a set small enough for every operation on it to take constant time. */
  bound(set: Values): Values {
    this.pathsHandled += set.paths.length;
    return isOversized(set, 0) ? this.spill(set) : set;
  }
}

export function usesOf(path: Path): Use[] {
  return USES_BY_BITS[path.uses]?.slice() ?? [];
}

export function hasUse(path: Path, use: Use): boolean {
  return (path.uses & BITS[use]) !== 0;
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
