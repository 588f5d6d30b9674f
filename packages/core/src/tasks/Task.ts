import { PipetteError } from '../diagnostics/PipetteError.js';
import { isObject } from '../objects.js';

/** Logic written once, as LiquidJS writes it: it yields what it would otherwise await. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each yield has its own type
export type Task<T> = Generator<unknown, T, any>;

/** Tasks nest on a stack of their own, so this stands in for the limit of JavaScript's. */
const MAX_DEPTH = 20_000;

/** Runs nested tasks until they are done, or one of them waits for a promise. */
class Driver {
  readonly #stack: Task<unknown>[] = [];
  /** What the innermost task is to get next, or the outcome once there is none. */
  value: unknown;
  failed = false;

  constructor(task: unknown) {
    this.value = task;
  }

  /** Returns the promise that it stopped at. Put its outcome in `value` and `failed` to go on. */
  advance(): PromiseLike<unknown> | undefined {
    const stack = this.#stack;
    let { value, failed } = this;
    for (;;) {
      if (!failed && isObject(value)) {
        if (isTask(value)) {
          failed = stack.length >= MAX_DEPTH;
          if (!failed) stack.push(value);
          value = failed ? new RangeError('Maximum call stack size exceeded') : undefined;
        } else if (isPromise(value)) return value;
      }
      const task = stack[stack.length - 1];
      if (!task) break;
      try {
        const state: IteratorResult<unknown> = failed ? task.throw(value) : task.next(value);
        if (state.done) stack.pop();
        value = state.value;
        failed = false;
      } catch (error) {
        stack.pop();
        value = error;
        failed = true;
      }
    }
    this.value = value;
    this.failed = failed;
    return undefined;
  }

  outcome(): unknown {
    if (this.failed) throw this.value;
    return this.value;
  }
}

/** Unlike LiquidJS's own driver, this one waits only for real promises, which is much faster. */
export async function runAsync<T>(task: Task<T> | T): Promise<T> {
  const driver = new Driver(task);
  for (let waiting = driver.advance(); waiting; waiting = driver.advance()) {
    try {
      driver.value = await waiting;
      driver.failed = false;
    } catch (error) {
      driver.value = error;
      driver.failed = true;
    }
  }
  return driver.outcome() as T;
}

/** Unlike LiquidJS's own driver, this one throws where it meets a promise. */
export function runSync<T>(task: Task<T> | T): T {
  const driver = new Driver(task);
  for (let waiting = driver.advance(); waiting; waiting = driver.advance()) {
    driver.value = refusalOf(waiting);
    driver.failed = true;
  }
  return driver.outcome() as T;
}

/** Calls `next` with the value at once, or in a task if the value is still pending. */
export function andThen<T>(value: T | Task<T>, next: (value: T) => unknown): unknown {
  return isPending(value) ? resume(value, next) : next(value as T);
}

export function isPending(value: unknown): boolean {
  return isObject(value) && (isPromise(value) || isTask(value));
}

function* resume<T>(pending: unknown, next: (value: T) => unknown): Task<unknown> {
  return next((yield pending) as T);
}

export function isPromise(value: object): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>>).then === 'function';
}

function isTask(value: object): value is Task<unknown> {
  const task = value as Partial<Task<unknown>>;
  // Data may well have a getter named `next`, which must not run.
  return (
    typeof task.throw === 'function' &&
    typeof task.next === 'function' &&
    typeof task.return === 'function'
  );
}

const PROMISE_RULE = 'promise-in-sync-call';

export function refusePromise<T>(value: T): T {
  if (isObject(value) && isPromise(value)) throw refusalOf(value);
  return value;
}

export function isPromiseRefusal(error: unknown): boolean {
  return error instanceof PipetteError && error.diagnostics[0]?.rule === PROMISE_RULE;
}

function refusalOf(promise: PromiseLike<unknown>): PipetteError {
  // Nobody will wait for it now, and its failure must not end the process.
  if (promise instanceof Promise) promise.catch(() => undefined);
  return PipetteError.environment(
    PROMISE_RULE,
    'A promise was met in a synchronous call. Use the asynchronous form: "render" for "renderSync", or "checkAsync" for "check".',
  );
}
