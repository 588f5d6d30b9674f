import { effect, signal, type ReadonlySignal } from '@preact/signals';
import { call, workerState, type HandlerName, type ValueOf } from './call.js';
import type { Reply, State } from './messages.js';

/** `state` is what was asked about. Offsets in the value are good only while its `text` is the present one. */
export type Answer<Value> = Reply<Value> & { state: State };

/**
 * A handler's latest answer. It is asked again whenever the state changes, for as long as a component
 * or an effect reads the answer.
 */
export function query<Name extends HandlerName>(
  name: Name,
): ReadonlySignal<Answer<ValueOf<Name>> | undefined> {
  let stop: (() => void) | undefined;
  const ask = (): void => {
    const state = workerState();
    void call(name).then((reply) => {
      if (reply) answer.value = { ...reply, state };
    });
  };
  const answer = signal<Answer<ValueOf<Name>> | undefined>(undefined, {
    watched: () => void (stop = effect(ask)),
    unwatched: () => stop?.(),
  });
  return answer;
}
