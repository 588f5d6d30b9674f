import { formatPath, type Location, type Reference, type Step } from '@liquid-pipette/core';
import type { Document } from '@liquid-pipette/core/internal';
import { blindSpotOf, type BlindSpot } from './limits.js';

/** An assignment that hosted Connect does not see. */
export interface HiddenAssignment {
  /** Absent in a partial, whose text is not at hand. */
  name?: string;
  spot: BlindSpot;
  location: Location;
}

/**
 * What hosted Connect knows of a template's aliases. The analysis says which paths a name may
 * stand for, and this says which of those an assignment in plain sight gave it.
 */
export class SeenAliases {
  readonly #seen = new Map<string, Set<string>>();
  /** By name, and then by the path that it was given. */
  readonly #hidden = new Map<string, Map<string, HiddenAssignment>>();
  readonly #assignedNames: ReadonlySet<string>;
  readonly #inPartial: HiddenAssignment | undefined;

  constructor({ analysis, source, kind }: Document) {
    this.#assignedNames = new Set(analysis.locals.names);
    const roots = { entity: ['entity'], ...kind.analysis?.aliases };
    for (const [name, steps] of Object.entries(roots))
      this.#seen.set(name, new Set([formatPath(steps)]));

    const inPartial = analysis.references.find(
      ({ tag, location }) => tag === 'assign' && location.file !== source.file,
    );
    const spot = inPartial && blindSpotOf(inPartial);
    this.#inPartial = spot && { spot, location: inPartial.location };
  }

  /** The assignment that keeps Connect from following a reference to this path, if one does. */
  hiding({ segments }: Reference, steps: readonly Step[]): HiddenAssignment | undefined {
    const [name] = segments;
    if (typeof name !== 'string' || !this.#assignedNames.has(name)) return undefined;
    const hidden = this.#hidden.get(name);
    if (!hidden && !this.#inPartial) return undefined;
    const value = formatPath(steps.slice(0, steps.length - (segments.length - 1)));
    if (this.#seen.get(name)?.has(value)) return undefined;
    // A filter or a loop can make a path that no assignment spells out.
    return hidden?.get(value) ?? hidden?.values().next().value ?? this.#inPartial;
  }

  /** Only an assignment outside every block is sure to replace those before it. */
  forget(name: string): void {
    this.#seen.delete(name);
    this.#hidden.delete(name);
  }

  see(name: string, steps: readonly Step[]): void {
    const paths = this.#seen.get(name) ?? new Set<string>();
    this.#seen.set(name, paths.add(formatPath(steps)));
  }

  hide(name: string, steps: readonly Step[], assignment: HiddenAssignment): void {
    const paths = this.#hidden.get(name) ?? new Map<string, HiddenAssignment>();
    this.#hidden.set(name, paths.set(formatPath(steps), assignment));
  }
}
