import { didYouMean, parseJson, PipetteError, type Rendered } from '@liquid-pipette/core';
import { attempt, isObject, isRecord } from '@liquid-pipette/core/internal';
import type { Joiner, SpellCombineAt } from './Joiner.js';
import { notJson } from './JsonJoiner.js';
import { Wrapper } from './Wrapper.js';

const STRING_OR_SPACE = /("(?:\\.|[^"\\])*")|\s+/g;

interface Member {
  path: (string | number)[];
  value: unknown;
}

/** Joins the items of the list at one key, or the entries of the object there. The rest is kept once. */
export class JsonFeedJoiner implements Joiner {
  readonly #wrapper: Wrapper;
  readonly #contents: string[] = [];
  readonly #keys = new Set<string>();
  #around: { head: string; tail: string } | undefined;

  constructor(
    private readonly name: string,
    private readonly spellAt: SpellCombineAt,
  ) {
    this.#wrapper = new Wrapper(`"${name}"`, (text) => text.replace(STRING_OR_SPACE, '$1'));
  }

  add(rendered: Rendered): undefined {
    const { output, trace } = rendered;
    const parsed = attempt(() => parseJson(output.replace(/^\ufeff/, ' ')));
    if (!parsed) throw notJson();
    const { path, value } = this.#find(parsed.value);
    const { start, end } = parsed.locate(path);
    const refuse = (why: string): PipetteError =>
      PipetteError.input('combine', why, trace?.locate(start));
    if (!isObject(value) || !/[[{]/.test(output.charAt(start)))
      throw refuse(`"${this.name}" holds one value, which cannot repeat. Write it in brackets.`);

    const content = output.slice(start + 1, end - 1).trimEnd();
    const tailStart = start + 1 + content.length;
    this.#wrapper.check(rendered, start + 1, tailStart);
    const keys = isRecord(value) ? Object.keys(value) : [];
    const repeated = keys.find((key) => this.#keys.has(key));
    if (repeated !== undefined)
      throw refuse(
        `"${this.name}" is an object, and an earlier output has its key "${repeated}" too. Make it a list, by writing it in brackets.`,
      );
    for (const key of keys) this.#keys.add(key);
    // The first that has items shows how the list is laid out.
    if (!this.#contents.length)
      this.#around = { head: output.slice(0, start + 1), tail: output.slice(tailStart) };
    if (content) this.#contents.push(content);
  }

  join(): ReturnType<Joiner['join']> {
    const { head = '', tail = '' } = this.#around ?? {};
    return { output: head + this.#contents.join(',') + tail, warnings: [] };
  }

  /** The one nearest to the top, since an item may have a key of the same name. */
  #find(value: unknown): Member {
    const { name } = this;
    const others = new Set<string>();
    for (
      let level = membersOf({ path: [], value });
      level.length;
      level = level.flatMap(membersOf)
    ) {
      const [found, another] = level.filter(({ path }) => path.at(-1) === name);
      if (found && !another) return found;
      if (found) {
        const message = `It has the key "${name}" more than once, so it is not clear which repeats. Name a key that stands in one place.`;
        throw PipetteError.input('combine', message);
      }
      for (const { path } of level) others.add(String(path.at(-1)));
    }
    const hint = didYouMean(name, [...others]) || ` Check ${this.spellAt(name)}.`;
    throw PipetteError.input('combine', `The output has no key "${name}" to repeat.${hint}`);
  }
}

function membersOf({ path, value }: Member): Member[] {
  if (!isObject(value)) return [];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return entries.map(([key, held]) => ({ path: [...path, key], value: held }));
}
