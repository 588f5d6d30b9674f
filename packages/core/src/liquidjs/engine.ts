import { Liquid, type Context, type Emitter, type LiquidOptions, type Template } from 'liquidjs';
import type { Value } from 'liquidjs';
import type { Task } from '../tasks/Task.js';
import { filterCalls } from './tokens.js';

export function loadPartial(
  liquid: Liquid,
  folder: 'partials' | 'layouts',
  name: string,
  sync: boolean,
  from: string | undefined,
): Task<Template[]> {
  return folder === 'layouts'
    ? liquid._parseLayoutFile(name, sync, from)
    : liquid._parsePartialFile(name, sync, from);
}

/** The engine that parsed these templates, if any of them remembers it. */
export function engineOf(templates: readonly Template[]): Liquid | undefined {
  for (const template of templates) {
    const { liquid, value } = template as { liquid?: Liquid; value?: Value };
    const filter = value && (filterCalls(value)[0] as { liquid?: Liquid } | undefined);
    const found = liquid ?? filter?.liquid;
    if (found) return found;
  }
  return undefined;
}

/** An engine like `liquid` that can be changed freely. It shares no cache of parsed files. */
export function deriveEngine(liquid: Liquid, options: LiquidOptions): Liquid {
  const derived = new Liquid({ ...liquid.options, cache: true, ...options } as LiquidOptions);
  for (const name of Object.keys(derived.filters)) derived.unregisterFilter(name);
  Object.assign(derived.filters, liquid.filters);
  Object.assign(derived.tags, liquid.tags);
  return derived;
}

export type RenderList = (templates: Template[], context: Context, to?: Emitter) => Task<unknown>;

export function rendererOf(liquid: Liquid): RenderList {
  const { renderer } = liquid;
  return renderer.renderTemplates.bind(renderer) as RenderList;
}

/** Every body of a tag, and every partial, is rendered through this one method. */
export function replaceRenderer(liquid: Liquid, render: RenderList): void {
  liquid.renderer.renderTemplates = render;
}

/** Tells `loaded` of each partial or layout. Any value that prints as a name will do for one. */
export function watchPartials(liquid: Liquid, loaded: (templates: Template[]) => void): void {
  for (const method of ['_parsePartialFile', '_parseLayoutFile'] as const) {
    const load = liquid[method].bind(liquid);
    liquid[method] = function* (name, ...rest) {
      const templates = (yield load(String(name), ...rest)) as Template[];
      loaded(templates);
      return templates;
    };
  }
}

export interface Meter {
  /** LiquidJS is about to make a text or a list of this length. */
  allocate(length: number): void;
  /** LiquidJS is about to run a statement. */
  tick(): void;
}

/** Adds a meter to the engine's own limits, which the contexts of partials then share. */
export function meter(context: Context, { allocate, tick }: Meter): void {
  const { memoryLimit, renderLimit } = context;
  const [use, check] = [memoryLimit.use.bind(memoryLimit), renderLimit.check.bind(renderLimit)];
  memoryLimit.use = (length) => {
    allocate(length);
    use(length);
  };
  renderLimit.check = (now) => {
    tick();
    check(now);
  };
}

/**
 * State that lasts for one whole render. It is kept on an object that the contexts of partials share.
 * A WeakMap with an entry for every render would slow the collector in a batch.
 */
export function perRender<T>(create: () => T): (context: Context) => T {
  const key = Symbol('per render');
  return ({ renderLimit }) =>
    ((renderLimit as unknown as Record<symbol, T | undefined>)[key] ??= create());
}

/** One step of a path, exactly as LiquidJS takes it. */
export function readProperty(context: Context, value: unknown, key: unknown): unknown {
  return context.readProperty(value as object, key as string);
}
