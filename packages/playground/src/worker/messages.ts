import type { Diagnostic } from '@liquid-pipette/core';
import type { Files, Work } from '../state/Work.js';

/** The worker's copy of the page's signals. A value keeps its identity until it changes. */
export interface State extends Work {
  files?: Files;
}

export interface Request {
  name: string;
  argument: unknown;
  /** What has changed since the last request to this worker. */
  changes: Partial<State>;
}

export type Reply<Value> =
  { ok: true; value: Value } | { ok: false; diagnostics: readonly Diagnostic[] };

/** A worker says `alive` for as long as its work lets it. */
export type Response = Reply<unknown> | 'alive';

export function failure(rule: string, message: string): Reply<never> {
  return { ok: false, diagnostics: [{ rule, severity: 'error', message }] };
}
