import { toValue, type Context, type Emitter, type Liquid, type Template } from 'liquidjs';
import {
  meter,
  rendererOf,
  perRender,
  replaceRenderer,
  watchPartials,
} from '../liquidjs/engine.js';

import { printValue } from '../output/Markup.js';
import { overLimit, type Limits } from './limits.js';

/** Reading the clock at every statement would slow a render. */
const TICKS_PER_CLOCK = 64;

export function limitWork(context: Context, limits: Limits): void {
  const deadline = Date.now() + limits.renderMs;
  let ticks = 0;
  const checkClock = (): void => {
    if (Date.now() > deadline) throw overLimit('renderMs', limits);
  };
  const tick = (): void => {
    if (++ticks % TICKS_PER_CLOCK === 0) checkClock();
  };
  meter(context, {
    tick,
    allocate(length) {
      if (length > limits.valueLength) throw overLimit('valueLength', limits);
      if (length > 10_000) checkClock();
      else tick();
    },
  });
}

const depthOf = perRender(() => ({ nesting: 0, partials: 0 }));

export function limitDepth(liquid: Liquid, limits: Limits): void {
  const partials = new WeakSet<Template[]>();

  const render = rendererOf(liquid);
  watchPartials(liquid, (templates) => partials.add(templates));
  replaceRenderer(liquid, function* (templates, context, emitter) {
    const depth = depthOf(context);
    const { nesting, partials: outer } = depth;
    if (partials.has(templates)) {
      depth.nesting = 0;
      if (++depth.partials > limits.partialDepth) throw overLimit('partialDepth', limits);
    } else if (++depth.nesting > limits.nesting) throw overLimit('nesting', limits);
    try {
      return (yield render(templates, context, emitter)) as unknown;
    } finally {
      depth.nesting = nesting;
      depth.partials = outer;
    }
  });
}

/** Makes an engine that does no tracing keep to the limits. Returns how to render a whole template. */
export function limitPlainEngine(liquid: Liquid, limits: Limits): ReturnType<typeof rendererOf> {
  const stock = rendererOf(liquid);
  const render: typeof stock = (templates, context, emitter) =>
    stock(templates, context, emitter ?? new LimitedEmitter(limits, context.opts.keepOutputType));
  replaceRenderer(liquid, render);
  limitDepth(liquid, limits);
  return render;
}

/** Writes as LiquidJS's own emitters do. */
class LimitedEmitter implements Emitter {
  buffer = '';
  #writes = 0;

  constructor(
    private readonly limits: Limits,
    private readonly keepsType: boolean,
  ) {}

  write(written: unknown): void {
    const value: unknown = toValue(written);
    if (this.keepsType && this.buffer === '' && typeof value !== 'string') {
      this.buffer = value as string;
      return;
    }
    this.buffer = printValue(this.buffer) + printValue(value);
    if (this.buffer.length > this.limits.outputLength) throw overLimit('outputLength', this.limits);
    // A string built from many small parts takes many times its length, until it is first read.
    if (++this.#writes % 250_000 === 0) this.buffer.indexOf('\0');
  }
}
