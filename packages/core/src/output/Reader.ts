import type { Context } from 'liquidjs';
import { andThen, type Task } from '../tasks/Task.js';
import type { Operand } from './marks/Marks.js';
import type { Tracing } from './Tracing.js';

/**
 * No generator runs unless something is pending, which makes most outputs faster than LiquidJS's.
 * Each wait is a function of its own, since a closure takes memory even in a call that does not make it.
 */
export type Pending<T> = T | Task<T>;
export type Reader = (context: Context, tracing: Tracing, lenient: boolean) => Pending<Operand>;

export function isOperand<T extends Operand>(result: Pending<T>): result is T {
  return 'marked' in result;
}

export function later<T, U>(pending: unknown, next: (ready: T) => Pending<U>): Pending<U> {
  return andThen(pending as T, next) as Pending<U>;
}
