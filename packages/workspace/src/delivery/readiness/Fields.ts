import { formatPath, type Step } from '@liquid-pipette/core';
import { isItemStep } from '@liquid-pipette/core/internal';
import { slotAt } from '../../templates/slots.js';
import type { Reader } from '../Supply.js';
import type { Field } from './Readiness.js';

/** They say nothing that the other keys do not. */
const UNSHOWN: readonly Step[] = ['entity', 'attributes', 'tags'];

/** The values that some templates read, in their order. A list counts as one. */
export class Fields {
  readonly #byPath = new Map<string, Field>();

  constructor(readers: readonly Reader[]) {
    const paths = readers.flatMap(({ compiled: { analysis } }) =>
      analysis.needs
        .filter(({ steps: [root] }) => analysis.globals.names.includes(String(root)))
        .map(({ steps }) => trimmed(steps)),
    );
    const containers = new Set(
      paths.flatMap((steps) => steps.map((_step, at) => formatPath(steps.slice(0, at)))),
    );
    for (const steps of paths) if (!containers.has(formatPath(steps))) this.add(steps);
  }

  get all(): Field[] {
    return [...this.#byPath.values()];
  }

  /** @returns The path of the field that the steps lead to, or into. */
  add(given: readonly Step[]): string {
    const steps = trimmed(given);
    const path = formatPath(steps);
    if (!this.#byPath.has(path)) {
      const shown = steps.filter((step) => !UNSHOWN.includes(step) && !isItemStep(step));
      const keys = shown.map((step) => (typeof step === 'string' ? step : formatPath([step])));
      this.#byPath.set(path, { path, label: keys.pop() ?? path, detail: keys.join(' › ') });
    }
    return path;
  }
}

function trimmed(steps: readonly Step[]): readonly Step[] {
  // What follows a tag is a media item's own `size`.
  const isCount = (at: number): boolean => steps[at] === 'size' && slotAt(steps, at - 1) !== 'tag';
  return steps.slice(0, steps.findLastIndex((step, at) => !isItemStep(step) && !isCount(at)) + 1);
}
