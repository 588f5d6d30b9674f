import type { FilterToken } from '../../liquidjs/tokens.js';
import type { Interpreter } from '../Interpreter.js';
import type { Values } from '../values/Values.js';

export interface FilterCall {
  run: Interpreter;
  token: FilterToken;
  input: Values;
  args: readonly Values[];
}

/** Records what a filter reads, and says what its result may be. */
export type Row = (call: FilterCall) => Values;
