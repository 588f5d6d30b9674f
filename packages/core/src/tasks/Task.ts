import { toPromise } from 'liquidjs';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { isObject } from '../objects.js';

/** Logic written once, as LiquidJS writes it: it yields what it would otherwise await. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each yield has its own type
export type Task<T> = Generator<unknown, T, any>;

export function runAsync<T>(task: Task<T>): Promise<T> {
  return toPromise(task);
}

/** Unlike LiquidJS's own driver, this one throws where it meets a promise. */
export function runSync<T>(task: Task<T> | T): T {
  if (!isTask(task)) return refusePromise(task);
  let state = task.next();
  while (!state.done) {
    let value: unknown;
    try {
      value = isObject(state.value) ? runSync(state.value) : state.value;
    } catch (error) {
      state = task.throw(error);
      continue;
    }
    state = task.next(value);
  }
  return isObject(state.value) ? runSync(state.value as T) : state.value;
}

/** Calls `next` with the value at once, or in a task if the value is still pending. */
export function andThen(value: unknown, next: (value: unknown) => unknown): unknown {
  return isPending(value) ? resume(value, next) : next(value);
}

export function isPending(value: unknown): boolean {
  return isObject(value) && (typeof value['then'] === 'function' || isTask(value));
}

function* resume(pending: unknown, next: (value: unknown) => unknown): Task<unknown> {
  return (yield next(yield pending)) as unknown;
}

function isTask<T>(value: Task<T> | T): value is Task<T> {
  return (
    isObject(value) &&
    typeof value['next'] === 'function' &&
    typeof value['throw'] === 'function' &&
    typeof value['return'] === 'function'
  );
}

export function refusePromise<T>(value: T): T {
  if (!isObject(value) || typeof value['then'] !== 'function') return value;
  // Nobody will wait for it now, and its failure must not end the process.
  if (value instanceof Promise) value.catch(() => undefined);
  throw PipetteError.environment(
    'promise-in-sync-call',
    'A promise was met in a synchronous call. Use the asynchronous form, without "Sync".',
  );
}
