import type { Context, Liquid, Template } from 'liquidjs';
import type { Memory } from '../limits/Memory.js';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import type { EscapedTexts } from './EscapedTexts.js';

/** Where a render is, in one of its contexts. */
export interface Frame {
  readonly run: {
    readonly memory: Memory;
    escapedTexts?: EscapedTexts;
    /** A tag is about to run that may write to the root of the data. */
    shieldData(): void;
    borrow(liquid: Liquid): void;
    /** A statement in a loop gets one warning, and not one for each turn. */
    warnOnce(statement: Template, describe: () => Diagnostic): void;
  };
  statement: Template | undefined;
  /** Tags inside tags, in the present file. */
  nesting: number;
  partialDepth: number;
}

// A key and not a WeakMap, whose entries make the collector slow in a large batch.
export const FRAME = Symbol('frame');

export type Framed = Context & { [FRAME]?: Frame };

export function memoryOf(context: Framed): Memory | undefined {
  return context[FRAME]?.run.memory;
}

export function statementIn(context: Framed): Template | undefined {
  return context[FRAME]?.statement;
}

/** A statement of ours runs only in a context that has one. */
export function frameOf(context: Framed): Frame {
  return context[FRAME] as Frame;
}
