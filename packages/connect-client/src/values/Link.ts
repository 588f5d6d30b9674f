import type { AttributeDefinition } from '../model/records.js';
import { comparable } from './comparable.js';

export function isLinkType(type: AttributeDefinition['type'] | undefined): boolean {
  return type === 'File' || type === 'Tag' || type === 'Reference';
}

/**
 * A File, Tag or Reference attribute. It prints and compares as its id, and is given the linked
 * object's properties. It is no Drop, because filters such as `default` would reduce one to the id.
 */
export class Link {
  readonly #id: string;

  constructor(id: string) {
    this.#id = id;
  }

  toString(): string {
    return this.#id;
  }

  valueOf(): string {
    return this.#id;
  }

  toJSON(): string {
    return this.#id;
  }

  /** For `contains`. */
  indexOf(part: unknown): number {
    return this.#id.indexOf(String(part));
  }
}

Object.defineProperties(
  Link.prototype,
  comparable((link: Link, other) => {
    if (typeof other !== 'string' && !(other instanceof Link)) return NaN;
    const [mine, theirs] = [String(link), String(other)];
    if (mine === theirs) return 0;
    return mine < theirs ? -1 : 1;
  }),
);
