import type { FilterToken } from '../../liquidjs/tokens.js';
import type { Interpreter } from '../Interpreter.js';
import type { Values } from '../values/Values.js';

export interface FilterCall {
  run: Interpreter;
  token: FilterToken;
  /** A built-in filter has LiquidJS's own name here, whatever the template calls it. */
  name: string;
  input: Values;
  args: readonly Values[];
  /** How many items of the result the next filter takes, from its start. */
  rowsTaken: number;
}

/** Records what a filter reads, and says what its result may be. */
export type FilterReader = (call: FilterCall) => Values;
