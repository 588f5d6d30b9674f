import type { Branch, Hole, Loop, Part, Sketch, Text } from '../../../document/sketch/Sketch.js';
import { getOrCreate } from '../../../objects.js';
import { Violation, type Reader } from './Reader.js';

export interface DeadEnd {
  violation: Violation;
  /** The branch that always leads to a violation. Absent if every output has one. */
  branch?: Branch;
}

/** A node in the graph of all ways through the template, which links back to the nodes before it. */
interface Trail {
  from: Trail[];
}

/** One way through the template so far. With no state nothing is known of it, so it may be well-formed. */
interface Way<State> {
  state: State | undefined;
  trail: Trail;
}

interface Failure {
  violation: Violation;
  trail: Trail;
  /** How many parts had been read. */
  step: number;
}

const MAX_WAYS = 24;
const EXACT_TURNS = 3;
const MAX_TURNS = 12;

/**
 * Reads all the outputs of a sketch at once. Every condition may go either way, and ways that reach
 * one state go on as one. Each bound gives up knowledge, so it can hide a violation but never make one.
 * @param budget How many characters may be read.
 */
export function findDeadEnds<State>(
  sketch: Sketch,
  reader: Reader<State>,
  budget: number,
): DeadEnd[] {
  return new Search(reader, budget).run(sketch);
}

class Search<State> {
  readonly #violations: Failure[] = [];
  readonly #entries = new Map<Branch, { trails: Trail[]; within: Branch | undefined }>();
  #jumps: Record<'break' | 'continue', Way<State>[]> = { break: [], continue: [] };
  #branch: Branch | undefined;
  #step = 0;

  constructor(
    private readonly reader: Reader<State>,
    private budget: number,
  ) {}

  run(sketch: Sketch): DeadEnd[] {
    const start: Trail = { from: [] };
    const ways = this.#follow(sketch, [{ state: this.reader.start, trail: start }]);
    this.#step++;
    const outcomes = new Map<Trail, Violation | 'well-formed'>();
    for (const { state, trail } of ways) {
      const violation = state && this.reader.end(state);
      if (violation) this.#fail(violation, trail);
      else markBack(trail, 'well-formed', outcomes);
    }
    for (const { violation, trail } of this.#violations.sort(mostTellingFirst))
      markBack(trail, violation, outcomes);

    const ofAll = outcomes.get(start);
    return ofAll instanceof Violation ? [{ violation: ofAll }] : this.#deadBranches(outcomes);
  }

  #deadBranches(outcomes: ReadonlyMap<Trail, Violation | 'well-formed'>): DeadEnd[] {
    const dead = new Set<Branch | undefined>();
    const found: DeadEnd[] = [];
    for (const [branch, { trails, within }] of this.#entries) {
      const ends = trails.map((trail) => outcomes.get(trail));
      const [violation] = ends;
      if (!(violation instanceof Violation) || !ends.every((end) => end instanceof Violation))
        continue;
      dead.add(branch);
      if (!dead.has(within)) found.push({ violation, branch });
    }
    return found;
  }

  #follow(sketch: Sketch, ways: Way<State>[]): Way<State>[] {
    return sketch.reduce((now, part) => (now.length ? this.#pass(part, now) : now), ways);
  }

  #pass(part: Part, ways: Way<State>[]): Way<State>[] {
    this.#step++;
    switch (part.type) {
      case 'text':
      case 'hole':
        if (ways.length === 1) return this.#merge(this.#read(part, ways[0] as Way<State>));
        return this.#merge(ways.flatMap((way) => this.#read(part, way)));
      case 'choice':
        return this.#merge(part.branches.flatMap((branch) => this.#enter(branch, ways)));
      case 'loop':
        return this.#repeat(part, ways);
      default:
        this.#jumps[part.type].push(...ways);
        return [];
    }
  }

  #read(part: Text | Hole, { state, trail }: Way<State>): Way<State>[] {
    this.budget -= part.type === 'text' ? part.text.length : 1;
    const unknown = [{ state: undefined, trail }];
    if (!state || this.budget < 0) return unknown;
    if (part.type === 'text') {
      const next = this.reader.text(state, part);
      return next instanceof Violation ? this.#fail(next, trail) : [{ state: next, trail }];
    }
    const next = part.kind === 'anything' ? undefined : this.reader.hole(state, part);
    return next?.map((one) => ({ state: one, trail })) ?? unknown;
  }

  #fail(violation: Violation, trail: Trail): [] {
    this.#violations.push({ violation, trail, step: this.#step });
    return [];
  }

  #enter(branch: Branch, ways: Way<State>[]): Way<State>[] {
    // The author may know that the data never takes a branch which prints nothing.
    if (branch.parts.every((part) => part.type === 'text' && !part.text.trim()))
      return this.#follow(branch.parts, ways);
    const within = this.#branch;
    const { trails } = getOrCreate(this.#entries, branch, () => ({ trails: [], within }));
    const entered = ways.map(({ state, trail }) => ({ state, trail: { from: [trail] } }));
    trails.push(...entered.map(({ trail }) => trail));
    this.#branch = branch;
    const after = this.#follow(branch.parts, entered);
    this.#branch = within;
    return after;
  }

  /** Takes turns until none starts in a new state. */
  #repeat({ parts }: Loop, first: Way<State>[]): Way<State>[] {
    const outer = this.#jumps;
    const starts = new Map<string, Trail>();
    const ends: Way<State>[] = [];
    let ways = first;
    for (let turn = 0; ways.length; turn++) {
      const fresh = ways.flatMap((way): Way<State>[] => {
        const isKnown = turn >= EXACT_TURNS && starts.has(this.#keyOf(way));
        const next = isKnown ? way : this.#widened(way, turn);
        const known = starts.get(this.#keyOf(next));
        const trail = known ?? { from: [] };
        trail.from.push(way.trail);
        starts.set(this.#keyOf(next), trail);
        return known ? [] : [{ state: next.state, trail }];
      });
      const jumps = { break: [], continue: [] };
      this.#jumps = jumps;
      ways = this.#merge([...this.#follow(parts, fresh), ...jumps.continue]);
      ends.push(...ways, ...this.#merge(jumps.break));
    }
    this.#jumps = outer;
    return this.#merge(ends);
  }

  #widened(way: Way<State>, turn: number): Way<State> {
    if (turn >= MAX_TURNS || this.budget < 0) return { state: undefined, trail: way.trail };
    return turn < EXACT_TURNS ? way : this.#relaxed(this.#relaxed(way));
  }

  #relaxed({ state, trail }: Way<State>): Way<State> {
    return { state: state && this.reader.relax(state), trail };
  }

  #merge(ways: Way<State>[], relaxations = 0): Way<State>[] {
    if (ways.length < 2) return ways;
    const byKey = new Map<string, Way<State>>();
    for (const way of ways) {
      const key = this.#keyOf(way);
      const known = byKey.get(key);
      byKey.set(
        key,
        known ? { state: known.state, trail: { from: [known.trail, way.trail] } } : way,
      );
    }
    const merged = [...byKey.values()];
    if (merged.length <= MAX_WAYS) return merged;
    if (relaxations < 2)
      return this.#merge(
        merged.map((way) => this.#relaxed(way)),
        relaxations + 1,
      );
    return [{ state: undefined, trail: { from: merged.map(({ trail }) => trail) } }];
  }

  #keyOf({ state }: Way<State>): string {
    return state ? this.reader.keyOf(state) : '';
  }
}

/** A way that fails early may be one that no data takes, so the latest violation is the one to show. */
function mostTellingFirst(a: Failure, b: Failure): number {
  if (a.violation.isFarFetched !== b.violation.isFarFetched)
    return a.violation.isFarFetched ? 1 : -1;
  return b.step - a.step || b.violation.index - a.violation.index;
}

/** Gives an outcome to each point that leads to `end`, and that has none yet. */
function markBack<Outcome>(end: Trail, outcome: Outcome, outcomes: Map<Trail, Outcome>): void {
  const waiting = [end];
  for (let trail = waiting.pop(); trail; trail = waiting.pop()) {
    if (outcomes.has(trail)) continue;
    outcomes.set(trail, outcome);
    for (const earlier of trail.from) waiting.push(earlier);
  }
}
