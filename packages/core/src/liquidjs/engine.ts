import type { Liquid, LiquidOptions, LookupType, Parser, Template, Value } from 'liquidjs';
import type { Task } from '../tasks/Task.js';
import { stockClassOf } from './builtIns.js';
import { isOverParseLimit } from './errorMessages.js';
import { parserOf } from './parserOf.js';
import { filterCalls } from './tokens.js';
import { partialTooLong } from './toPipetteError.js';

export type Folder = 'partials' | 'layouts';

const LOADERS = { partials: '_parsePartialFile', layouts: '_parseLayoutFile' } as const;

/** Where a tag looks for the file that it names. */
export function folderOf(tag: string): Folder {
  return tag === 'layout' ? 'layouts' : 'partials';
}

export function* loadPartial(
  liquid: Liquid,
  folder: Folder,
  name: string,
  sync: boolean | undefined,
  from: string | undefined,
): Task<Template[]> {
  try {
    return (yield replacesLoader(liquid, folder)
      ? liquid[LOADERS[folder]](name, sync, from)
      : parserOf(liquid).parseFile(name, sync, folder as LookupType, from)) as Template[];
  } catch (error) {
    throw isOverParseLimit(error) ? partialTooLong(name, liquid.options.parseLimit) : error;
  }
}

export function replacesLoader(liquid: Liquid, folder: Folder): boolean {
  return overrides(liquid, LOADERS[folder]);
}

/** Such an engine may take text that LiquidJS does not. */
export function hasOwnParse(liquid: Liquid): boolean {
  return overrides(liquid, 'parse');
}

/** The engine behind each derived one. Asking it directly saves a turn through a Proxy. */
const bases = new WeakMap<Liquid, Liquid>();

function overrides(liquid: Liquid, method: keyof Liquid): boolean {
  const base = bases.get(liquid);
  if (base && !Object.hasOwn(liquid, method)) return overrides(base, method);
  return liquid[method] !== stockClassOf(liquid).prototype[method];
}

/**
 * Starts what `parseAndRender` would do with a template that is already parsed. Where a subclass
 * has its own `parseAndRender`, that runs, and parses the source again.
 */
export function startRender(
  liquid: Liquid,
  { source, templates }: { source: string; templates: Template[] },
  data: object,
  options: { sync: boolean; globals?: object },
): unknown {
  const entry = options.sync ? 'parseAndRenderSync' : 'parseAndRender';
  return overrides(liquid, entry) || overrides(liquid, '_parseAndRender')
    ? liquid[entry](source, data, options)
    : liquid._render(templates, data, options);
}

/** The engine that parsed these templates, if any of them remembers it. */
export function engineOf(templates: readonly Template[]): Liquid | undefined {
  for (const template of templates) {
    const { liquid, value } = template as { liquid?: Liquid; value?: Value };
    const found = liquid ?? (value && filterCalls(value)[0]?.liquid);
    if (found) return found;
  }
  return undefined;
}

/**
 * An engine with options, tags and filters of its own, which leaves `base` as it is. All else is
 * `base`'s: its subclass's methods, and the state that plugins keep on it. Its partials are parsed
 * differently, so it has a cache of its own.
 */
export function deriveEngine(base: Liquid, changes: LiquidOptions): Liquid {
  const Stock = stockClassOf(base);
  const { options } = new Stock({ ...base.options, cache: true, ...changes } as LiquidOptions);
  const rest = new Proxy(base, {
    get(_base, key): unknown {
      const member: unknown = Reflect.get(base, key);
      // A method that a subclass adds may use private fields, which only `base` has.
      return typeof member === 'function' && !(key in Stock.prototype) ? member.bind(base) : member;
    },
    set: (_base, key, value) => Reflect.set(base, key, value),
  });
  const own = (value: unknown): PropertyDescriptor => ({ value, enumerable: true, writable: true });
  const derived = Object.create(rest, {
    options: own(options),
    filters: own(Object.assign(Object.create(null), base.filters)),
    tags: own(Object.assign(Object.create(null), base.tags)),
    renderer: own(isFrozen(base) ? Object.create(base.renderer) : base.renderer),
  }) as Liquid;
  bases.set(derived, base);
  const ParserOfCopy = base.parser.constructor as typeof Parser;
  return Object.defineProperty(derived, 'parser', own(new ParserOfCopy(derived)));
}

/** Its renders cannot be intercepted. */
export function isFrozen(liquid: Liquid): boolean {
  return !Object.isExtensible(liquid.renderer);
}
