import type { Context } from 'liquidjs';
import { isObject, type Data } from '../objects.js';

// A context lasts for one render, so these change the instance and never its class.

interface Internals {
  scopes: Data[];
  findScope(name: unknown): object;
}

function internalsOf(context: Context): Internals {
  return context as unknown as Internals;
}

/**
 * Not an assignment in place, because V8 takes `object.key = () => …` for a lasting method. It would
 * keep the whole render alive until a full collection, and a render would take half as long again.
 */
function replace<T, Key extends keyof T>(object: T, key: Key, method: T[Key]): void {
  object[key] = method;
}

/** One step of a path, exactly as LiquidJS takes it. */
export function readProperty(context: Context, value: unknown, key: unknown): unknown {
  return context.readProperty(value as object, key as string);
}

/** Where a loop, an `include` or a `layout` has just bound its names. */
export function innermostScope(context: Context): Data {
  return internalsOf(context).scopes.at(-1) ?? {};
}

/** The values that the template has given names to, in all scopes of this context. */
export function variablesOf(context: Context): unknown[] {
  return internalsOf(context).scopes.flatMap((scope) => {
    // Jekyll's `include` puts its arguments under one name.
    const included = context.opts.jekyllInclude && scope['include'];
    return [...Object.values(scope), ...(isObject(included) ? Object.values(included) : [])];
  });
}

/** The `for` or `tablerow` whose body is about to be rendered. */
export function loopOf(context: Context): { length: number; isFirst: boolean } {
  const { forloop, tablerowloop } = innermostScope(context);
  const loop = (forloop ?? tablerowloop) as { length?: number; i?: number } | undefined;
  return { length: loop?.length ?? 0, isFirst: loop?.i === 0 };
}

export interface Meter {
  /** LiquidJS is about to make a text or a list of this length. */
  allocate(length: number): void;
  /** LiquidJS is about to run a statement. */
  tick(): void;
}

/** Adds a meter to the engine's own limits, which the contexts of partials then share. */
export function meter({ memoryLimit, renderLimit }: Context, ours: Meter): void {
  const { use } = memoryLimit;
  const { check } = renderLimit;
  replace(memoryLimit, 'use', (length) => {
    ours.allocate(length);
    use.call(memoryLimit, length);
  });
  replace(renderLimit, 'check', (now) => {
    ours.tick();
    check.call(renderLimit, now);
  });
}

export interface StepMeter {
  /** A variable is about to be read, or a filter has come to another item. */
  step(): void;
  /** `map`, `sort` or `sum` has read this at its key, in one item. */
  keyRead(value: unknown): void;
}

/** Meters the work inside statements, in a context and in those of its partials. */
export function meterSteps(context: Context, ours: StepMeter): void {
  const { _getFromScope: read, push, spawn } = context;
  replace(context, '_getFromScope', (scope, path, isStrict) => {
    ours.step();
    const value = read.call(context, scope, path, isStrict);
    // Only those filters say this.
    if (isStrict === false) ours.keyRead(value);
    return value;
  });
  replace(context, 'push', (scope) => {
    ours.step();
    return push.call(context, scope);
  });
  replace(context, 'spawn', (...scope) => {
    ours.step();
    const child = spawn.apply(context, scope);
    if (!scope.length) meterSteps(child, ours);
    return child;
  });
}

/** Asks `lookFurther` about each name that no scope has. It may give an object that has it. */
export function onUnknownName(
  context: Context,
  lookFurther: (name: string) => object | undefined,
): void {
  const internals = internalsOf(context);
  const { findScope } = internals;
  replace(internals, 'findScope', (name) => {
    const scope = findScope.call(context, name);
    if (scope !== context.globals || String(name) in scope) return scope;
    return lookFurther(String(name)) ?? scope;
  });
}

/** Tells `heard` of each path into the data that leads to nothing. */
export function onMissingValue(context: Context, heard: (path: readonly unknown[]) => void): void {
  const { _get: get } = context;
  replace(context, '_get', (path) => {
    const value = get.call(context, path);
    if (value == null && internalsOf(context).findScope(path[0]) === context.environments) {
      heard(path);
    }
    return value;
  });
}

/** Tells `heard` of each step of each path. */
export function onRead(context: Context, heard: (holder: unknown, key: unknown) => void): void {
  const { readProperty: read } = context;
  replace(context, 'readProperty', (holder, key): unknown => {
    heard(holder, key);
    return read.call(context, holder, key);
  });
}

/** Tells `heard` of each empty context that a tag makes, as `render` does and `where` does not. */
export function onEmptySpawn(context: Context, heard: (child: Context) => void): void {
  const { spawn } = context;
  replace(context, 'spawn', (...scope) => {
    const child = spawn.apply(context, scope);
    if (!scope.length) heard(child);
    return child;
  });
}
