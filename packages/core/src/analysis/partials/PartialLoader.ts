import type { Liquid, Tag, Template } from 'liquidjs';
import { loadPartial } from '../../liquidjs/engine.js';
import { runSync, type Task } from '../../tasks/Task.js';

/** Neither field is set while an asynchronous load is waiting its turn. */
export interface Loaded {
  templates?: Template[];
  error?: unknown;
}

/**
 * Loads each partial once. The interpreter is synchronous, because generators would slow every
 * statement. So an asynchronous analysis notes the loads that it meets, and runs again after them.
 */
export class PartialLoader {
  /** The length of all the source text that has been loaded. */
  size = 0;
  readonly #loaded = new Map<unknown, Loaded>();
  readonly #byFile = new Map<string, Template[]>();
  readonly #waiting: Task<void>[] = [];

  constructor(
    private readonly liquid: Liquid,
    private readonly sync: boolean,
  ) {}

  file(folder: 'partials' | 'layouts', name: string, from: string | undefined): Loaded {
    const key = JSON.stringify([folder, name, name.startsWith('.') ? from : null]);
    return this.#load(key, () => loadPartial(this.liquid, folder, name, this.sync, from));
  }

  childrenOf(tag: Tag & Template, partial: string | undefined, followPartials: boolean): Loaded {
    const children = (): Task<Template[]> | undefined => tag.children?.(followPartials, this.sync);
    const key = partial === undefined ? tag : JSON.stringify([tag.name, partial, tag.token.file]);
    if (partial === undefined && !this.#loaded.has(key)) {
      // Most tags have their children at hand, and need no second run.
      const first = children()?.next();
      if (first?.done) this.#loaded.set(key, { templates: first.value });
    }
    return this.#load(key, () => children() as Task<Template[]>, partial !== undefined);
  }

  /** Returns whether anything was waiting. */
  *loadWaiting(): Task<boolean> {
    const waiting = this.#waiting.splice(0);
    for (const task of waiting) yield task;
    return waiting.length > 0;
  }

  #load(key: unknown, start: () => Task<Template[]>, isFile = true): Loaded {
    let loaded = this.#loaded.get(key);
    if (!loaded) {
      this.#loaded.set(key, (loaded = {}));
      const task = this.#fill(loaded, start, isFile);
      if (this.sync) runSync(task);
      else this.#waiting.push(task);
    }
    return loaded;
  }

  *#fill(loaded: Loaded, start: () => Task<Template[]>, isFile: boolean): Task<void> {
    try {
      const templates = (yield start()) as Template[];
      loaded.templates = isFile ? this.#canonical(templates) : templates;
    } catch (error) {
      loaded.error = error;
    }
  }

  /** One tree for each file, however it was named, so that recursion is noticed. */
  #canonical(templates: Template[]): Template[] {
    const token = templates[0]?.token;
    const known = token?.file === undefined ? undefined : this.#byFile.get(token.file);
    if (known) return known;
    if (token?.file !== undefined) this.#byFile.set(token.file, templates);
    this.size += token?.input.length ?? 0;
    return templates;
  }
}
