import { LiquidError, type Liquid, type Tag, type Template } from 'liquidjs';
import { PipetteError } from '../../diagnostics/PipetteError.js';
import { callsPartial } from '../../language/tags.js';
import { builtInName } from '../../liquidjs/builtIns.js';
import { folderOf, loadPartial, replacesLoader, type Folder } from '../../liquidjs/engine.js';
import { isOverParseLimit } from '../../liquidjs/errorMessages.js';
import { fieldsOf } from '../../liquidjs/tagFields.js';
import { runSync, type Task } from '../../tasks/Task.js';

/** Neither field is set while an asynchronous load is waiting its turn. */
export interface Loaded {
  readonly templates?: Template[];
  readonly error?: unknown;
}

/** A file by its name, or else the children of a custom tag. */
export type Request =
  | { folder: Folder; name: string; from: string | undefined }
  | { tag: Tag & Template; partial: string | undefined; followPartials: boolean };

/** Whether a load failed for the partial's own text, so that another try would fail too. */
export function isBroken(error: unknown): boolean {
  return (
    LiquidError.is(error) ||
    isOverParseLimit(error) ||
    (error instanceof PipetteError && error.fault === 'input')
  );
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

  load(request: Request): Loaded {
    if ('tag' in request)
      return this.#childrenOf(request.tag, request.partial, request.followPartials);
    const { folder, name, from } = request;
    const start = (): Task<Template[]> => loadPartial(this.liquid, folder, name, this.sync, from);
    return this.#load(this.#keyOf(folder, name, from), start);
  }

  /** Whether a request has the outcome that it had in an earlier analysis. */
  givesAgain(request: Request, earlier: Loaded): boolean {
    // A tag's own body cannot change while its tree lives.
    if ('tag' in request && request.partial === undefined) return earlier.templates !== undefined;
    const { templates, error } = this.load(request);
    // One that is still waiting makes the analysis run again, and the question is asked then.
    if (!templates && error === undefined) return true;
    return templates === earlier.templates && String(error) === String(earlier.error);
  }

  /** What the analysis read for this name, if it asked for it. */
  known(folder: Folder, name: string, from: string | undefined): Loaded | undefined {
    return this.#loaded.get(this.#keyOf(folder, name, from));
  }

  /** The partial of an `include`, `render` or `layout` whose name is fixed. */
  calledBy(node: Template): Template[] | undefined {
    return this.loadedBy(node)?.templates;
  }

  /** As `calledBy`, with the error of a partial that did not load. */
  loadedBy(node: Template): Loaded | undefined {
    const name = builtInName(node);
    if (!callsPartial(name)) return undefined;
    const { file, currentFile } = fieldsOf('layout', node);
    if (typeof file !== 'string') return undefined;
    return this.known(folderOf(name), file, currentFile);
  }

  #keyOf(folder: Folder, name: string, from: string | undefined): string {
    const dependsOnCaller = name.startsWith('.') || replacesLoader(this.liquid, folder);
    return `${folder}\0${name}\0${dependsOnCaller ? from : ''}`;
  }

  #childrenOf(tag: Tag & Template, partial: string | undefined, followPartials: boolean): Loaded {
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
    const loaded = this.#loaded.get(key);
    if (loaded) return loaded;
    // Its own object, since a summary keeps what it saw for each request.
    this.#loaded.set(key, {});
    const task = this.#fill(key, start, isFile);
    if (this.sync) runSync(task);
    else this.#waiting.push(task);
    return this.#loaded.get(key) ?? {};
  }

  *#fill(key: unknown, start: () => Task<Template[]>, isFile: boolean): Task<void> {
    try {
      const templates = (yield start()) as Template[];
      this.#loaded.set(key, { templates: isFile ? this.#canonical(templates) : templates });
    } catch (error) {
      this.#loaded.set(key, { error });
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
