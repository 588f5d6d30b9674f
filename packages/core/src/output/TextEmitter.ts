import type { Emitter } from 'liquidjs';
import { attempt } from '../attempt.js';
import { overLimit, type Limits } from '../limits/limits.js';
import { printValue, unwrapDrop } from '../liquidjs/values.js';

/** Writes as LiquidJS's own emitters do, up to a limit. */
export class TextEmitter implements Emitter {
  /** With `keepsType`, a value that is written alone stays here as it is. */
  buffer = '';
  #writes = 0;

  constructor(
    protected readonly limits: Limits,
    protected readonly keepsType: boolean,
  ) {}

  write(written: unknown): void {
    if (typeof written === 'string') this.append(written);
    else if (!this.keepsType || !this.keep(written)) this.append(printValue(written));
  }

  /** Returns whether the value could keep its type. */
  protected keep(written: unknown): boolean {
    const value = unwrapDrop(written);
    if (this.buffer !== '' || typeof value === 'string') return false;
    this.buffer = value as string;
    return true;
  }

  protected append(text: string): void {
    this.buffer = (this.keepsType ? printValue(this.buffer) : this.buffer) + text;
    if (this.buffer.length > this.limits.outputLength) throw overLimit('outputLength', this.limits);
    // V8 keeps a text that was built with `+` as its many parts. A search makes it join them.
    if (++this.#writes % 250_000 === 0) this.buffer.indexOf('\0');
  }
}

/** The text of a result that kept its type. An object with no prototype cannot print itself. */
export function printKept(value: unknown): string {
  return attempt(() => printValue(value)) ?? '[object Object]';
}
