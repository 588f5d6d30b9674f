import type { Context } from 'liquidjs';
import { onRead } from '../../liquidjs/context.js';
import { isObject } from '../../objects.js';
import { Marked } from './Marked.js';

/** A value, with its marks if it is a text that is not all data. */
export interface Operand {
  value: unknown;
  marked: Marked | undefined;
}

/**
 * The marks of the texts that a render holds in variables and lists. They are kept beside the
 * values, so conditions, filters and tags see exactly what they would in stock LiquidJS.
 */
export class Marks {
  /** A scope's marks are by name, and a list's by text, which survives sorting. */
  #byHolder: WeakMap<object, Map<string, Marked>> | undefined;
  #lastHolder: unknown;
  #lastKey: unknown;
  #followed: WeakSet<Context> | undefined;

  get isEmpty(): boolean {
    return !this.#byHolder;
  }

  /** Call it before a path is read. It does nothing while there are no marks, as in most renders. */
  followReads(context: Context): void {
    if (!this.#byHolder || this.#followed?.has(context)) return;
    (this.#followed ??= new WeakSet()).add(context);
    onRead(context, this.#noteRead.bind(this));
  }

  #noteRead(holder: unknown, key: unknown): void {
    this.#lastHolder = holder;
    this.#lastKey = key;
  }

  /** The marks of a text that a path has just led to. */
  ofLastRead(text: string): Marked | undefined {
    const holder = this.#lastHolder;
    const marked = this.#of(holder)?.get(Array.isArray(holder) ? text : String(this.#lastKey));
    // A custom tag may have given the name another value.
    return marked?.text === text ? marked : undefined;
  }

  bind(scope: object, name: string, marked: Marked | undefined): void {
    const held = this.#of(scope);
    if (!marked) held?.delete(name);
    else if (held) held.set(name, marked);
    else (this.#byHolder ??= new WeakMap()).set(scope, new Map([[name, marked]]));
  }

  hasItems(list: unknown): list is unknown[] {
    return Array.isArray(list) && this.#of(list) !== undefined;
  }

  areIn(operands: readonly Operand[]): boolean {
    for (const { value, marked } of operands) if (marked ?? this.hasItems(value)) return true;
    return false;
  }

  /** Of an item of a list, or of a text, which is its own only item. */
  ofItem({ value, marked }: Operand, item: unknown): Marked | undefined {
    if (typeof item !== 'string') return undefined;
    return marked?.text === item ? marked : this.#of(value)?.get(item);
  }

  /** Gives a new list the marks of what it was made from. Where equal texts differ, data wins. */
  setItems(list: unknown[], sources: readonly Operand[]): void {
    const byText = new Map<string, Marked>();
    for (const { value, marked } of sources) {
      if (typeof value !== 'string') continue;
      const known = byText.get(value);
      const candidate = marked ?? Marked.of(value, 'data');
      if (!known || dataLength(candidate) > dataLength(known)) byText.set(value, candidate);
    }
    (this.#byHolder ??= new WeakMap()).set(list, byText);
  }

  /** The items of a list, or else the value itself. */
  itemsOf(operand: Operand): Operand[] {
    if (!Array.isArray(operand.value)) return [operand];
    return operand.value.map((value: unknown) => ({ value, marked: this.ofItem(operand, value) }));
  }

  #of(holder: unknown): Map<string, Marked> | undefined {
    return isObject(holder) ? this.#byHolder?.get(holder) : undefined;
  }
}

function dataLength({ pieces }: Marked): number {
  return pieces.reduce((sum, { text, author }) => sum + (author === 'data' ? text.length : 0), 0);
}
