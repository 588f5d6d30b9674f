import type { Liquid } from 'liquidjs';
import type { Place } from '../Statement.js';

const BLOCKS = ['if', 'unless', 'for', 'case', 'capture', 'tablerow', 'block'];
/** The tags that only the block around them knows. */
export const INNER_TAGS = ['else', 'elsif', 'when', ...BLOCKS.map((name) => `end${name}`)];

/** Follows which blocks are open while a file's tags are read in order. The file need not parse. */
export class OpenBlocks {
  readonly #open: string[] = [];
  /** How often each tag is written in the whole file. */
  readonly #counts = new Map<string, number>();

  constructor(
    places: readonly Place[],
    private readonly liquid: Liquid,
  ) {
    for (const { tag } of places) this.#counts.set(tag, (this.#counts.get(tag) ?? 0) + 1);
  }

  get innermost(): string | undefined {
    return this.#open.at(-1);
  }

  pass(tag: string): void {
    const opens = BLOCKS.includes(tag) || (!!this.liquid.tags[tag] && this.hasEndTag(tag));
    if (opens) this.#open.push(tag);
    else if (tag === `end${this.innermost}`) this.#open.pop();
  }

  hasEndTag(name: string): boolean {
    return this.#counts.has(`end${name}`);
  }

  /** Whether the file has this end tag once too often, and that of the open block once too seldom. */
  isWrongEnd(tag: string): boolean {
    const block = this.innermost;
    if (!block || !tag.startsWith('end') || !INNER_TAGS.includes(tag)) return false;
    return this.#missingEnds(tag.slice('end'.length)) < 0 && this.#missingEnds(block) > 0;
  }

  /** The innermost block, if it lacks its end tag and `tag` rightly ends the one around it. */
  leftOpenAt(tag: string): string | undefined {
    const inner = this.innermost;
    const outer = this.#open.at(-2);
    if (!inner || !outer || inner === outer) return undefined;
    const endsOuter = BLOCKS.includes(outer) && tag === `end${outer}`;
    return endsOuter && this.#missingEnds(inner) > 0 && !this.#missingEnds(outer)
      ? inner
      : undefined;
  }

  #missingEnds(name: string): number {
    return (this.#counts.get(name) ?? 0) - (this.#counts.get(`end${name}`) ?? 0);
  }
}
