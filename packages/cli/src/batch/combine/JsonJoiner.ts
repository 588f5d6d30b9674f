import { PipetteError, type Rendered } from '@liquid-pipette/core';
import { jsonOrNothing } from '@liquid-pipette/core/internal';
import type { Joiner } from './Joiner.js';

/** Makes a list of the outputs, or of their items where they are lists. Their text stays as it is. */
export class JsonJoiner implements Joiner {
  readonly #items: string[] = [];

  add({ output }: Rendered): void {
    const text = output.trim();
    if (jsonOrNothing(text) === undefined) {
      const message = 'The output is not well-formed JSON, so it cannot be combined.';
      throw PipetteError.input('malformed-json', message);
    }
    const items = text.startsWith('[') ? text.slice(1, -1).trim() : text;
    if (items) this.#items.push(items);
  }

  join(): ReturnType<Joiner['join']> {
    return { output: `[\n${this.#items.join(',\n')}\n]\n`, warnings: [] };
  }
}
