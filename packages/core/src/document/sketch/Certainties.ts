import type { Bindings } from '../Bindings.js';
import type { Sketch } from './Sketch.js';

interface Block {
  isOpen: boolean;
  /** The innermost loop around it. */
  loop: object | undefined;
}

/** The variables whose value is the same on every way to the present statement. */
export class Certainties {
  readonly #held = new Map<string, { value: Sketch; block: Block }>();
  readonly #bound = new Set<string>();
  #block: Block = { isOpen: true, loop: undefined };

  constructor(private readonly bindings: Bindings) {}

  get(name: string): Sketch | undefined {
    const { value, block } = this.#held.get(name) ?? {};
    if (!block?.isOpen) return undefined;
    // An earlier turn of a loop may have run a later assignment.
    const mayBeStale =
      block.loop !== this.#block.loop && this.bindings.definitionsOf(name).length > 1;
    return mayBeStale ? undefined : value;
  }

  /** A name that a loop or a partial binds hides what is assigned to it. */
  set(name: string, value: Sketch): void {
    if (this.#bound.has(name)) this.#held.delete(name);
    else this.#held.set(name, { value, block: this.#block });
  }

  /** Runs a body with some names bound. What it assigns is not certain after it. */
  inside<T>(how: 'once' | 'repeated', bound: ReadonlyMap<string, Sketch>, body: () => T): T {
    const outer = this.#block;
    const block = { isOpen: true, loop: how === 'repeated' ? {} : outer.loop };
    this.#block = block;
    const fresh = [...bound.keys()].filter((name) => !this.#bound.has(name));
    for (const [name, value] of bound) this.#held.set(name, { value, block });
    for (const name of fresh) this.#bound.add(name);
    const result = body();
    for (const name of fresh) this.#bound.delete(name);
    block.isOpen = false;
    this.#block = outer;
    return result;
  }

  /** Code that cannot be seen may have assigned anything. */
  forget(): void {
    this.#held.clear();
  }
}
