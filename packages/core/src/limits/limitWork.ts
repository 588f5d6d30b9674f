import type { Context, Template } from 'liquidjs';
import { FILTERS } from '../language/filters.js';
import { builtInFiltersOf } from '../liquidjs/builtInFiltersOf.js';
import { meter, meterSteps, type Meter, type StepMeter } from '../liquidjs/context.js';
import { withWrappedFilter, type Handler } from '../liquidjs/copies.js';
import { COSTS, type Estimate } from './filterCosts.js';
import { overLimit, type AppliedLimits, type Limits } from './limits.js';
import type { Memory } from './Memory.js';
import { spreadSize } from './spreadSize.js';

/** Reading the clock at every statement would slow a render. */
const TICKS_PER_CLOCK = 64;
const UNTRUSTED_TICKS_PER_CLOCK = 8;
/** The clock is always read before a value of this length is made. */
const HEAVY = 10_000;

export function limitWork(context: Context, limits: AppliedLimits, memory: Memory): void {
  const workMeter = new WorkMeter(limits, memory);
  meter(context, workMeter);
  if (limits.isUntrusted) meterSteps(context, workMeter);
}

class WorkMeter implements Meter, StepMeter {
  readonly #deadline: number;
  #ticks = 0;
  readonly #ticksPerClock: number;
  /** The size of what the present statement has read at the keys of items. */
  #keySize = 0;

  constructor(
    private readonly limits: AppliedLimits,
    private readonly memory: Memory,
  ) {
    this.#deadline = Date.now() + limits.renderMs;
    this.#ticksPerClock = limits.isUntrusted ? UNTRUSTED_TICKS_PER_CLOCK : TICKS_PER_CLOCK;
  }

  tick(): void {
    this.#keySize = 0;
    this.step();
    this.memory.tick();
  }

  allocate(length: number): void {
    if (length > this.limits.valueLength) throw overLimit('valueLength', this.limits);
    if (length > HEAVY) this.#checkClock();
    else this.step();
    this.memory.allocate(length);
  }

  step(): void {
    if (++this.#ticks % this.#ticksPerClock === 0) this.#checkClock();
  }

  keyRead(value: unknown): void {
    this.#keySize += spreadSize(value);
    if (this.#keySize > this.limits.valueLength) throw overLimit('valueLength', this.limits);
  }

  #checkClock(): void {
    if (Date.now() > this.#deadline) throw overLimit('renderMs', this.limits);
  }
}

type MemoryOf = (context: Context) => Memory | undefined;

/** Puts right the filters for which LiquidJS reports too much memory, or too little. */
export function withMeteredFilters(node: Template, limits: Limits, memoryOf: MemoryOf): Template {
  let metered = node;
  for (const name of builtInFiltersOf(node)) {
    const cost = FILTERS.get(name)?.cost;
    if (cost)
      metered = withWrappedFilter(metered, name, (run) => costed(run, COSTS[cost], memoryOf));
    if (name === 'slice') metered = withWrappedFilter(metered, name, (run) => bounded(run, limits));
  }
  return metered;
}

function costed(filter: Handler, cost: Estimate, memoryOf: MemoryOf): Handler {
  return function (...operands) {
    const memory = memoryOf(this.context);
    memory?.reserve(cost(operands[0], operands[1], memory.marks));
    return filter.apply(this, operands);
  };
}

/** `slice` reports the length that it is asked for, and authors write a huge one for "the rest". */
function bounded(slice: Handler, { valueLength }: Limits): Handler {
  return function (...operands) {
    const [input, , length] = operands;
    const hasLength = typeof input === 'string' || Array.isArray(input);
    const most = hasLength ? input.length : valueLength;
    if (Number(length) > most) operands[2] = most;
    return slice.apply(this, operands);
  };
}
