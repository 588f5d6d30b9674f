import { parseJson, PipetteError, type Rendered } from '@liquid-pipette/core';
import { isRecord, jsonOrNothing } from '@liquid-pipette/core/internal';
import { CommonEnds, repeatedWrapper } from './CommonEnds.js';
import type { Joiner, SpellCombineAt } from './Joiner.js';

/** Makes a list of the outputs, or of their items where they are lists. Their text stays as it is. */
export class JsonJoiner implements Joiner {
  readonly #items: string[] = [];
  readonly #ends = new CommonEnds();

  constructor(private readonly spellAt: SpellCombineAt) {}

  add({ output }: Rendered): undefined {
    const text = output.trim();
    if (jsonOrNothing(text) === undefined) throw notJson();
    const items = text.startsWith('[') ? text.slice(1, -1).trim() : text;
    if (items) this.#items.push(items);
    this.#ends.add(text);
  }

  join(): ReturnType<Joiner['join']> {
    const { first = '', varying } = this.#ends;
    const key = varying && findWrapped(first, varying);
    return {
      output: `[\n${this.#items.join(',\n')}\n]\n`,
      warnings: key ? [repeatedWrapper(`the list "${key}"`, this.spellAt(key))] : [],
    };
  }
}

export function notJson(): PipetteError {
  const message = 'The output is not well-formed JSON, so it cannot be combined.';
  return PipetteError.input('malformed-json', message);
}

/** The key of the list that holds all that varies. */
function findWrapped(text: string, varying: { start: number; end: number }): string | undefined {
  const { value, locate } = parseJson(text);
  const path: string[] = [];
  const holdsAll = (key: string): boolean => {
    const { start, end } = locate([...path, key]);
    return start < varying.start && end > varying.end;
  };
  let held = value;
  while (isRecord(held)) {
    const key = Object.keys(held).find(holdsAll);
    if (key === undefined) return undefined;
    path.push(key);
    held = held[key];
  }
  return Array.isArray(held) ? path.at(-1) : undefined;
}
