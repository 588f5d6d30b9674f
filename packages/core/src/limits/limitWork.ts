import type { Context, Template } from 'liquidjs';
import { FILTERS } from '../language/filters.js';
import { builtInFiltersOf } from '../liquidjs/builtInFiltersOf.js';
import { meter, type Meter } from '../liquidjs/context.js';
import { withWrappedFilter, type Handler } from '../liquidjs/copies.js';
import { COSTS, type Estimate } from './filterCosts.js';
import { overLimit, type Limits } from './limits.js';
import type { Memory } from './Memory.js';

/** Reading the clock at every statement would slow a render. */
const TICKS_PER_CLOCK = 64;

export function limitWork(context: Context, limits: Limits, memory: Memory): void {
  meter(context, new WorkMeter(limits, memory));
}

class WorkMeter implements Meter {
  readonly #deadline: number;
  #ticks = 0;

  constructor(
    private readonly limits: Limits,
    private readonly memory: Memory,
  ) {
    this.#deadline = Date.now() + limits.renderMs;
  }

  tick(): void {
    this.#countStep();
    this.memory.tick();
  }

  allocate(length: number): void {
    if (length > this.limits.valueLength) throw overLimit('valueLength', this.limits);
    if (length > 10_000) this.#checkClock();
    else this.#countStep();
    this.memory.allocate(length);
  }

  #countStep(): void {
    if (++this.#ticks % TICKS_PER_CLOCK === 0) this.#checkClock();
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
