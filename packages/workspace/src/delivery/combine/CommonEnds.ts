import type { Diagnostic } from '@liquid-pipette/core';

/** Finds the range of the first output outside which all the outputs are the same. */
export class CommonEnds {
  first: string | undefined;
  #before = Infinity;
  #after = Infinity;

  add(output: string): void {
    const first = (this.first ??= output);
    if (output === first) return;
    const shortest = Math.min(first.length, output.length);
    let [before, after] = [0, 0];
    while (before < Math.min(this.#before, shortest) && first[before] === output[before]) before++;
    const most = Math.min(this.#after, shortest - before);
    while (after < most && first.at(-1 - after) === output.at(-1 - after)) after++;
    [this.#before, this.#after] = [before, after];
  }

  /** Absent until two outputs differ. */
  get varying(): { start: number; end: number } | undefined {
    if (this.first === undefined || this.#before === Infinity) return undefined;
    return { start: this.#before, end: this.first.length - this.#after };
  }
}

export function repeatedWrapper(part: string, wayOut: string): Diagnostic {
  const message = `What is around ${part} is the same for all, and is repeated for each. To keep it once, give ${wayOut}.`;
  return { rule: 'combine', severity: 'warning', message };
}
