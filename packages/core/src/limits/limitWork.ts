import type { Context, Template } from 'liquidjs';
import { builtInFiltersOf } from '../liquidjs/builtInFiltersOf.js';
import { meter } from '../liquidjs/context.js';
import { withWrappedFilter, type Handler } from '../liquidjs/copies.js';
import { FILTER_COSTS, type Cost } from './filterCosts.js';
import { overLimit, type Limits } from './limits.js';
import type { Memory } from './Memory.js';

/** Reading the clock at every statement would slow a render. */
const TICKS_PER_CLOCK = 64;

export function limitWork(context: Context, limits: Limits, memory: Memory): void {
  const deadline = Date.now() + limits.renderMs;
  let ticks = 0;
  const checkClock = (): void => {
    if (Date.now() > deadline) throw overLimit('renderMs', limits);
  };
  const countStep = (): void => {
    if (++ticks % TICKS_PER_CLOCK === 0) checkClock();
  };
  meter(context, {
    tick() {
      countStep();
      memory.tick();
    },
    allocate(length) {
      if (length > limits.valueLength) throw overLimit('valueLength', limits);
      if (length > 10_000) checkClock();
      else countStep();
      memory.allocate(length);
    },
  });
}

type MemoryOf = (context: Context) => Memory | undefined;

/** Puts right the filters for which LiquidJS reports too much memory, or too little. */
export function withMeteredFilters(node: Template, limits: Limits, memoryOf: MemoryOf): Template {
  let metered = node;
  for (const name of builtInFiltersOf(node)) {
    const cost = FILTER_COSTS.get(name);
    if (cost) metered = withWrappedFilter(metered, name, (run) => costed(run, cost, memoryOf));
    if (name === 'slice') metered = withWrappedFilter(metered, name, (run) => bounded(run, limits));
  }
  return metered;
}

function costed(filter: Handler, cost: Cost, memoryOf: MemoryOf): Handler {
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
