import type { Token } from 'liquidjs';
import type { Span } from '../../diagnostics/Span.js';
import type { FilterToken } from '../../liquidjs/tokens.js';

/** All that a template may print, with its partials and captures put where they are printed. */
export type Sketch = readonly Part[];
export type Part = Text | Hole | Choice | Loop | Jump;

/** An empty one marks the output that prints the capture after it. */
export interface Text {
  type: 'text';
  text: string;
  token: Token;
  /** Where the text starts in its file. */
  start: number;
  isCaptured: boolean;
}

/** What is known of a value before there is data. */
export interface Content {
  /** `json` is one JSON value. `markup` is whole tags or entries. `anything` may even end a string. */
  kind: 'data' | 'json' | 'markup' | 'anything';
  /** The author's own texts that it may hold. */
  literals: readonly string[];
  /** The latest escaping of its data. */
  escaping?: Escaping;
  /** The captured texts that it may be made of. */
  captures?: readonly Sketch[];
  /** It may also be, or hold, a text that is none of those. */
  hasOtherText?: boolean;
  /** Some of its data may be escaped already, or be passed on as markup. */
  hasCodes?: boolean;
  /** A filter that has broken its escape codes. */
  spoiling?: Spoiling;
  /** All of it, if it is a literal. */
  text?: string;
}

export interface Escaping {
  language: 'xml' | 'json' | 'url';
  /** Absent for the engine's `outputEscape`. */
  filter: FilterToken | undefined;
  /** The output or the `assign` that has the filter. */
  statement: Token;
  /** It covers the whole value on every branch, and nothing has changed that since. */
  isLast: boolean;
  /** The text has been split since. */
  isList?: boolean;
  /** The escaping for the same language that the data had had already. */
  repeats?: Escaping;
}

export interface Spoiling {
  escaping: Escaping;
  filter: FilterToken;
  statement: Token;
}

export interface Hole extends Content {
  type: 'hole';
  token: Token;
  isCaptured?: boolean;
}

/** A body that runs only for some data. */
export interface Branch {
  parts: Sketch;
  /** The tag that it belongs to. */
  tag: Span & { name?: string };
}

interface Choice {
  type: 'choice';
  branches: readonly Branch[];
  /** The branches that the author has switched off. */
  unreached?: readonly Sketch[];
}

/** One turn or more. */
export interface Loop {
  type: 'loop';
  parts: Sketch;
}

interface Jump {
  type: 'break' | 'continue';
}

export const DATA: Content = { kind: 'data', literals: [] };
export const MARKUP: Content = { kind: 'markup', literals: [] };
export const ANYTHING: Content = { kind: 'anything', literals: [] };

/** Every text and hole, in the order in which they are written. */
export function leavesOf(sketch: Sketch, leaves: (Text | Hole)[] = []): (Text | Hole)[] {
  for (const part of sketch) {
    if (part.type === 'text' || part.type === 'hole') leaves.push(part);
    else for (const body of bodiesOf(part)) leavesOf(body, leaves);
  }
  return leaves;
}

/** How much there is to read in a sketch, and how deeply it nests. */
export function measure(sketch: Sketch): { size: number; depth: number } {
  let [size, depth] = [0, 0];
  for (const part of sketch) {
    size++;
    if (part.type === 'text') size += part.text.length;
    if (part.type === 'hole') size += part.literals.length;
    for (const inner of bodiesOf(part).map(measure)) {
      size += inner.size;
      depth = Math.max(depth, inner.depth + 1);
    }
  }
  return { size, depth };
}

function bodiesOf(part: Part): Sketch[] {
  if (part.type === 'choice') return part.branches.map(({ parts }) => parts);
  return part.type === 'loop' ? [part.parts] : [];
}

export function spanIn({ token, start }: Text, index: number, length = 1): Span {
  const begin = start + index;
  return { input: token.input, file: token.file, begin, end: begin + length };
}
