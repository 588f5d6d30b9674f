import { join } from '../values/join.js';
import { Marker, type Values } from '../values/Values.js';
import { withBacklogs, without } from './Backlog.js';
import type { Outside, View } from './Outside.js';
import { HIDDEN, Variables, type Changes } from './Variables.js';

/** Names that a construct binds for its body, such as a loop's item. They hide assigned ones. */
export type Frame = ReadonlyMap<string, Values>;

/** In a frame: the name may also be unbound there. */
export const UNBOUND = new Marker('unbound');

/** In a variable of a partial's summary: it may still be what the caller had. */
export const UNCHANGED = new Marker('unchanged');

/** Where `break` and `continue` leave their states. */
export interface Interrupts {
  mark: number;
  breaks: Changes[];
  continues: Changes[];
}

/** The abstract twin of a LiquidJS context. `render` starts a new one, and `include` does not. */
export class Scope implements Outside {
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

  /**
   * @param ownsCounters `increment` and `decrement` start from the data.
   * @param outside Present in a summary, where `unassigned` gives `UNCHANGED`.
   */
  constructor(
    unassigned: (name: string) => Values,
    readonly ownsCounters: boolean,
    readonly outside?: Outside,
  ) {
    this.variables = new Variables(unassigned);
  }

  lookUp(name: string, view: View): Values {
    const bound = this.bound(name, view);
    if (!bound) return this.assigned(name, view);
    return bound.constants.includes(UNBOUND)
      ? join(without(bound, UNBOUND), this.assigned(name, view))
      : bound;
  }

  bound(name: string, view: View): Values | undefined {
    for (let at = this.frames.length - 1; at >= 0; at--) {
      const own = this.frames[at]?.get(name);
      if (!own) continue;
      const outer = own.constants.includes(UNBOUND) && this.outside?.bound(name, view);
      return outer ? join(without(own, UNBOUND), outer) : own;
    }
    return this.outside?.bound(name, view);
  }

  assigned(name: string, view: View): Values {
    const own = withBacklogs(this.variables.get(name));
    if (!this.outside || !own.constants.includes(UNCHANGED)) return own;
    return join(without(own, UNCHANGED), this.outside.assigned(name, view));
  }

  visibleNames(): string[] {
    const bound = this.frames.flatMap((frame) => [...frame.keys()]);
    const outer = this.outside?.visibleNames() ?? [];
    return [...outer, ...bound, ...this.variables.assigned.keys()].filter(
      (name) => name[0] !== HIDDEN,
    );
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
