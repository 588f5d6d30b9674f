import { untracked } from '@preact/signals';
import { currentWork, files } from '../state/signals.js';
import type { handlers } from './handlers.js';
import type { Reply, State } from './messages.js';
import { WorkerQueue } from './WorkerQueue.js';

type Handlers = typeof handlers;
export type HandlerName = keyof Handlers;
type ArgumentOf<Name extends HandlerName> = Parameters<Handlers[Name]>[1];
export type ValueOf<Name extends HandlerName> = Awaited<ReturnType<Handlers[Name]>>;

/** In an effect, this subscribes to all that the worker knows. */
export function workerState(): State {
  return { ...currentWork(), files: files.value };
}

const queue = new WorkerQueue(
  () => new Worker(new URL(PIPETTE_WORKER, import.meta.url), { type: 'module' }),
  () => untracked(workerState),
);

/**
 * Runs a handler in the worker, on the state as it is when its turn comes. It never rejects.
 * @returns `undefined` if a later call of the same name took its place.
 */
export function call<Name extends HandlerName>(
  name: Name,
  argument?: ArgumentOf<Name>,
  { limitMs = 6000 } = {},
): Promise<Reply<ValueOf<Name>> | undefined> {
  return new Promise((resolve) => {
    const settle = resolve as (reply: Reply<unknown> | undefined) => void;
    queue.add({ name, argument, limitMs, settle });
  });
}
