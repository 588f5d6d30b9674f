import type { Span } from '../../../diagnostics/Span.js';
import type { Hole, Text } from '../../../document/sketch/Sketch.js';

/** Stands for a printed value in a name or a word. In a list of names, it may be any of them. */
export const HOLE = '\0';

/** Why an output cannot be well-formed. */
export class Violation {
  /** How far into its text the reader came. */
  index = 0;
  /** It comes of supposing that a value was blank, so any other violation explains more. */
  isFarFetched = false;
  /** The tag or bracket that should have been closed first. */
  opener: Span | undefined;

  /** @param remedy What a fix could do about it. */
  constructor(
    readonly message: string,
    readonly span: Span,
    readonly remedy?: 'trim' | 'ampersand',
  ) {}
}

export function mismatch(message: string, span: Span, { span: opener }: Open): Violation {
  return Object.assign(new Violation(message, span), { opener });
}

/** Reads a format a part at a time. A state stands for all the outputs so far that go on alike. */
export interface Reader<State> {
  start: State;
  keyOf(state: State): string;
  text(state: State, text: Text): State | Violation;
  /** The states that a value may lead to, or nothing if there is no telling. */
  hole(state: State, hole: Hole): readonly State[] | undefined;
  end(state: State): Violation | undefined;
  /** A state that knows less, and so accepts all that this one does. */
  relax(state: State): State;
}

/** An element or a bracket that is open, with those around it. */
export interface Open {
  readonly name: string;
  readonly span: Span;
  /** The namespace prefixes that are declared inside it. */
  readonly prefixes: readonly string[];
  readonly around: Stack;
  readonly id: number;
}

/** `unknown` is whatever may be open around a fragment. */
export type Stack = Open | 'none' | 'unknown';

/** Gives equal stacks one id, so that states compare in constant time. */
export class Stacks {
  readonly #ids = new Map<string, number>();

  push(around: Stack, name: string, span: Span, prefixes: readonly string[] = []): Open {
    const key = `${idOf(around)} ${name} ${prefixes.join()}`;
    const id = this.#ids.get(key) ?? this.#ids.size;
    this.#ids.set(key, id);
    return { name, span, prefixes, around, id };
  }

  /** Only the innermost, for a loop that leaves more open with each turn. */
  shorten(stack: Stack): Stack {
    return typeof stack === 'string' ? stack : this.push('unknown', stack.name, stack.span, [HOLE]);
  }
}

export function idOf(stack: Stack): number | string {
  return typeof stack === 'string' ? stack : stack.id;
}
