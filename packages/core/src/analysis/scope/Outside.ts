import type { Values } from '../values/Values.js';

/** How much of a value matters to the one who looks it up. */
export interface View {
  /** Any constant would do as well as another. */
  isPrinted: boolean;
  /** Of a record, only this field is read. */
  field?: string;
}

export const EXACT: View = { isPrinted: false };
export const PRINTED: View = { isPrinted: true };

/** The names that a partial gets from its caller. */
export interface Outside {
  /** What a loop or an argument binds the name to, which hides anything assigned. */
  bound(name: string, view: View): Values | undefined;
  assigned(name: string, view: View): Values;
  /** Every name that may be looked up. */
  visibleNames(): string[];
}
