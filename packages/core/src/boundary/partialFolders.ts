import type { FS, Liquid, LiquidOptions } from 'liquidjs';
import { attempt } from '../attempt.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { stockClassOf } from '../liquidjs/builtIns.js';
import { getOrCreate } from '../objects.js';

const KINDS = ['partials', 'layouts', 'root'] as const;
const ABSOLUTE = /^(?:[\\/]|[a-z]:[\\/])/i;
const PROBE = 'probe.liquid';
/** The name of whatever lies outside the folders. */
const NOWHERE = '\0';

const stockOptions = new WeakMap<object, Liquid['options']>();

/** The options with which an engine reads only the partials that it was given, and tells no path. */
export function partialOptions(liquid: Liquid): LiquidOptions {
  const { options } = liquid;
  const Stock = stockClassOf(liquid);
  const stock = getOrCreate(stockOptions, Stock, () => new Stock({ locale: 'en-US' }).options);
  const folders = new Folders(options.fs);
  const shown = KINDS.map((kind): [string, string[]] => {
    // An application that names the working folder has a list of its own.
    const isDefault = options.fs === stock.fs && options[kind] === stock[kind];
    return [kind, (isDefault ? [] : [options[kind]].flat()).map((one) => folders.add(one, kind))];
  });
  return { ...Object.fromEntries(shown), templates: undefined, fs: guarded(options.fs, folders) };
}

/** Gives each folder on the server a short name, by which its files go in locations and messages. */
class Folders {
  /** The path of each, with its last separator. */
  readonly #paths = new Map<string, string>();

  constructor(private readonly fs: FS) {}

  add(folder: string, kind: string): string {
    const probed = attempt(() => this.fs.resolve(folder, PROBE, '')) ?? '';
    // In a store of the application's own, names tell nothing of the server.
    if (!ABSOLUTE.test(probed) || !probed.endsWith(PROBE)) return folder;
    const path = probed.slice(0, -PROBE.length);
    const [known] = [...this.#paths].find(([, other]) => other === path) ?? [];
    const name = known ?? (this.#paths.has(kind) ? `${kind}${this.#paths.size + 1}` : kind);
    this.#paths.set(name, path);
    return name;
  }

  pathOf(name: string): string {
    const [first = ''] = name.split('/', 1);
    const path = this.#paths.get(first);
    if (path === undefined) return name;
    return name === first && path.length > 1
      ? path.slice(0, -1)
      : path + name.slice(first.length + 1);
  }

  nameOf(path: string): string {
    if (!this.#paths.size || !ABSOLUTE.test(path)) return path;
    for (const [name, folder] of this.#paths) {
      if (path.startsWith(folder))
        return `${name}/${path.slice(folder.length).replaceAll('\\', '/')}`;
      if (path === folder.slice(0, -1)) return name;
    }
    return NOWHERE;
  }
}

function guarded(fs: FS, folders: Folders): FS {
  type Method = (...paths: string[]) => unknown;
  /** An error of the file system would tell its path. */
  const quiet = <T extends Method>(
    method: T | undefined,
    check = (given: unknown): unknown => given,
  ): T | undefined => {
    if (!method) return undefined;
    const call = (...names: string[]): unknown => {
      const fail = (cause: unknown): never => {
        throw cause instanceof PipetteError ? cause : unreadable(cause);
      };
      if (names.includes(NOWHERE)) return false;
      try {
        const result = method.apply(
          fs,
          names.map((name) => folders.pathOf(name)),
        );
        return result instanceof Promise ? result.then(check).catch(fail) : check(result);
      } catch (error) {
        return fail(error);
      }
    };
    return call as T;
  };
  return {
    sep: fs.sep,
    dirname: fs.dirname && ((name) => folders.nameOf(fs.dirname?.(folders.pathOf(name)) ?? '')),
    resolve(from, name, extension) {
      if (from === NOWHERE || leavesFolder(from, name)) return NOWHERE;
      return folders.nameOf(fs.resolve(folders.pathOf(from), name, extension));
    },
    contains: quiet(fs.contains),
    containsSync: quiet(fs.containsSync),
    exists: quiet(fs.exists) as FS['exists'],
    existsSync: quiet(fs.existsSync) as FS['existsSync'],
    readFile: quiet(fs.readFile, requireText) as FS['readFile'],
    readFileSync: quiet(fs.readFileSync, requireText) as FS['readFileSync'],
  };
}

/** A name that leaves the folder and comes back would let an author guess at its path. */
function leavesFolder(from: string, name: string): boolean {
  let depth = from.split(/[\\/]/).length - 1;
  for (const part of name.split(/[\\/]/)) {
    if (part === '..' && --depth < 0) return true;
    if (!['..', '.', ''].includes(part)) depth++;
  }
  return ABSOLUTE.test(name) || name.includes(NOWHERE);
}

/** LiquidJS's `templates` also finds what every object inherits, such as "constructor". */
function requireText(content: unknown): unknown {
  if (typeof content === 'string' || ArrayBuffer.isView(content)) return content;
  throw new Error('A partial must be a text.');
}

function unreadable(cause: unknown): PipetteError {
  const message = 'The application could not give this partial.';
  const diagnostic = { rule: 'missing-partial', severity: 'error', message } as const;
  return new PipetteError([diagnostic], 'environment', { cause });
}
