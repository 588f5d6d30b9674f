import { join } from '../values/join.js';
import { Marker, values, type Values } from '../values/Values.js';
import { HIDDEN, Variables, type Changes } from './Variables.js';

/** Names that a construct binds for its body, such as a loop's item. They hide assigned ones. */
export type Frame = ReadonlyMap<string, Values>;

/** In a frame: the name may also be unbound there. */
export const UNBOUND = new Marker('unbound');

/** Where `break` and `continue` leave their states. */
export interface Interrupts {
  mark: number;
  breaks: Changes[];
  continues: Changes[];
}

/** The abstract twin of a LiquidJS context. `render` starts a new one, and `include` does not. */
export class Scope {
  readonly variables: Variables;
  readonly frames: Frame[] = [];
  /** Absent outside loops, where an interrupt only ends the render. */
  interrupts: Interrupts | undefined;
  /** False after a `break` or `continue`. */
  live = true;
  /** Any statement may be skipped, so an assignment adds to a variable's set. */
  weak = false;
  /** Outputs go into a `capture`. */
  capturing = false;
  /** Names the set of layout blocks in force. */
  blockRegister = 0;

  /** @param ownsCounters `increment` and `decrement` start from the data. */
  constructor(
    unassigned: (name: string) => Values,
    readonly ownsCounters: boolean,
  ) {
    this.variables = new Variables(unassigned);
  }

  lookUp(name: string): Values {
    for (let at = this.frames.length - 1; at >= 0; at--) {
      const bound = this.frames[at]?.get(name);
      if (!bound) continue;
      if (!bound.constants.includes(UNBOUND)) return bound;
      const constants = bound.constants.filter((constant) => constant !== UNBOUND);
      return join(values({ ...bound, constants }), this.variables.get(name));
    }
    return this.variables.get(name);
  }

  visibleNames(): string[] {
    const bound = this.frames.flatMap((frame) => [...frame.keys()]);
    return [...bound, ...this.variables.assigned.keys()].filter((name) => name[0] !== HIDDEN);
  }

  withFrame<T>(frame: Frame, body: () => T): T {
    this.frames.push(frame);
    const result = body();
    this.frames.pop();
    return result;
  }

  /** Runs `body` with one setting changed. */
  with<K extends 'interrupts' | 'weak' | 'capturing' | 'blockRegister'>(
    this: Scope,
    setting: K,
    value: Scope[K],
    body: () => void,
  ): void {
    const before = this[setting];
    this[setting] = value;
    body();
    this[setting] = before;
  }
}
