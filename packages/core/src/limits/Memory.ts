import type { Context, Emitter, Template } from 'liquidjs';
import { builtInName } from '../liquidjs/builtIns.js';
import { loopOf, variablesOf } from '../liquidjs/context.js';
import { overMemory, type AppliedLimits } from './limits.js';
import { CHARACTER_BYTES, ITEM_BYTES, MARK_BYTES, Scales } from './Scales.js';

/** The most that one character or one item of a list can take. */
const MOST_BYTES = 16;
/** Values under this length are too small to follow one by one. */
export const LONG = 1000;
/** An ordinary render makes less than this in all, and is never weighed. */
const BYTES_PER_REVIEW = 16_000_000;
const TICKS_PER_REVIEW = 4096;
/** A text that is built from parts takes this much for each, until it is first read. */
const JOINT_BYTES = 32;

type Output = Emitter & { pieces?: readonly unknown[] };

/** What a statement has made so far, in characters and items. */
interface Made {
  total: number;
  longest: number;
}

/** A body that is being rendered. */
export interface OpenBody extends Made {
  readonly outer: OpenBody | undefined;
  readonly context: Context;
  /** The statement that the body belongs to, and which `total` and `longest` are of. */
  readonly caller: Template | undefined;
  readonly ticksBefore: number;
  /** Absent when it writes to an outer body's. */
  output: Output | undefined;
  /** The bytes of `output` when it last had to wait. */
  counted: number;
  /** The length of the list that it loops over, which may be a copy or have lost its name. */
  turns: number;
}

/** What a render that escapes keeps beside its values. */
export interface Marks {
  readonly isEmpty: boolean;
  hasItems(list: unknown): boolean;
}

/**
 * Limits what a render holds at one time. Counting what it makes is cheap, but most of that is soon
 * dropped. So the count only says when to weigh what its variables and open tags still hold.
 */
export class Memory {
  #body: OpenBody | undefined;
  #total = 0;
  #longest = 0;
  #ticks = 0;
  #hasMadeLong = false;
  /** The most that the variables can hold of the render's own making. */
  #ceiling = 0;
  #reviewAt = BYTES_PER_REVIEW;
  #scales: Scales | undefined;

  constructor(
    private readonly limits: AppliedLimits,
    private readonly statementIn: (context: Context) => Template | undefined,
    readonly marks: Marks | undefined,
  ) {}

  /** A statement is about to run. */
  tick(): void {
    this.#total = 0;
    this.#longest = 0;
    const isDue = ++this.#ticks % TICKS_PER_REVIEW === 0 || this.#ceiling >= this.#reviewAt;
    if (isDue) this.#review(0);
  }

  /** A text or a list of this length is about to be made. */
  allocate(length: number): void {
    if (length >= LONG) {
      this.#hasMadeLong = true;
      this.#total += length;
      this.#longest = Math.max(this.#longest, length);
    }
    if (length > 0) this.#grow(length * MOST_BYTES);
  }

  /** A filter is about to take this much, which LiquidJS does not report. */
  reserve(bytes: number): void {
    this.#ceiling += bytes;
    if (this.#ceiling >= this.#reviewAt) this.#review(bytes);
  }

  enter(context: Context, caller: Template | undefined): OpenBody {
    const body: OpenBody = {
      outer: this.#body,
      context,
      caller,
      total: this.#total,
      longest: this.#longest,
      ticksBefore: this.#ticks,
      output: undefined,
      counted: 0,
      turns: 0,
    };
    this.#body = body;
    if (this.#hasMadeLong) this.#noteLoop(body);
    return body;
  }

  /** The body writes to an output of its own, while the one before it waits. */
  open<T extends Output | undefined>(body: OpenBody, output: T): T {
    let waiting = body.outer;
    while (waiting && !waiting.output) waiting = waiting.outer;
    if (waiting?.output) this.#countOutput(waiting, waiting.output);
    body.output = output;
    return output;
  }

  leave(body: OpenBody): void {
    this.#body = body.outer;
    this.#total = body.total;
    this.#longest = body.longest;
    if (body.output) this.#keep(body, body.output);
  }

  /** The body has been rendered to a text, which a variable may keep. */
  #keep(body: OpenBody, output: Output): void {
    const { buffer, pieces } = output;
    if (typeof buffer !== 'string') return;
    const statements = this.#ticks - body.ticksBefore;
    // V8 keeps a text that was built with `+` as its parts. A search makes it join them, and frees those.
    if (statements > 100 && statements * JOINT_BYTES > buffer.length) buffer.indexOf('\0');
    if (pieces && pieces.length >= LONG) this.#getScales().notePieces(buffer.length, pieces.length);
    this.#ceiling += bytesOf(output);
  }

  /** An open output is weighed by itself, so its growth only brings the next review nearer. */
  #countOutput(body: OpenBody, output: Output): void {
    const bytes = bytesOf(output);
    this.#reviewAt -= bytes - body.counted;
    body.counted = bytes;
  }

  #noteLoop(body: OpenBody): void {
    const name = body.caller && builtInName(body.caller);
    if (name !== 'for' && name !== 'tablerow') return;
    const { length, isFirst } = loopOf(body.context);
    body.turns = length;
    if (isFirst) this.#grow(length * ITEM_BYTES);
  }

  #grow(bytes: number): void {
    this.#ceiling += bytes;
    if (this.#ceiling >= this.#reviewAt) this.#review(0);
  }

  #review(reserved: number): void {
    const budget = this.limits.memory;
    const passing = reserved + this.#weighUnnamed();
    if (this.#ceiling + passing > budget) {
      // A variable may name a part of the data, so its weight can be far above the ceiling.
      const held = Math.min(this.#ceiling, this.#weighVariables());
      if (held + passing > budget) throw overMemory(this.limits, this.#running()?.token);
      this.#ceiling = Math.min(this.#ceiling, held + reserved + this.#total * MOST_BYTES);
    }
    this.#reviewAt = this.#ceiling + BYTES_PER_REVIEW;
  }

  #weighVariables(): number {
    const contexts = new Set<Context>();
    for (let body = this.#body; body; body = body.outer) contexts.add(body.context);
    return this.#getScales().weigh([...contexts].flatMap(variablesOf));
  }

  /** The operands of the statements that are running, and the output so far. */
  #weighUnnamed(): number {
    const running = this.#running();
    let items = operandItems(running, { total: this.#total, longest: this.#longest }, 1);
    let bytes = 0;
    for (let body = this.#body; body; body = body.outer) {
      items += Math.max(operandItems(body.caller, body, 0), body.turns);
      if (body.output) bytes += bytesOf(body.output);
    }
    return bytes + items * ITEM_BYTES;
  }

  #running(): Template | undefined {
    return this.#body && this.statementIn(this.#body.context);
  }

  #getScales(): Scales {
    return (this.#scales ??= new Scales((list) => this.marks?.hasItems(list) ?? false));
  }
}

/** Each filter drops the result before it. Only what is in brackets, as a range is, can pile up. */
function operandItems(statement: Template | undefined, made: Made, results: number): number {
  if (!made.total) return 0;
  const brackets = (statement?.token.getText().split('(').length ?? 1) - 1;
  return Math.min(made.total, (brackets + results) * made.longest);
}

function bytesOf({ buffer, pieces }: Output): number {
  const length = typeof buffer === 'string' ? buffer.length : 0;
  return length * CHARACTER_BYTES + (pieces?.length ?? 0) * MARK_BYTES;
}
