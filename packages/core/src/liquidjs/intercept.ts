import type { Context, Emitter, Liquid, Template } from 'liquidjs';
import { getOrCreate } from '../objects.js';
import type { Task } from '../tasks/Task.js';

/*
 * LiquidJS renders the template, each body of a tag and each partial through one method of its
 * renderer. While one of our renders runs, that method is wrapped. The wrapper passes every other
 * render straight on, and goes when the last of ours ends.
 */

export type RenderBody = (templates: Template[], context: Context, to?: Emitter) => Task<unknown>;

export interface Interceptor {
  renderBody(
    templates: Template[],
    context: Context,
    emitter: Emitter | undefined,
    stock: RenderBody,
  ): Task<unknown>;
}

interface Loan {
  borrowers: number;
  stock: RenderBody;
  wrapper: RenderBody;
  wasOwn: boolean;
}

const INTERCEPTOR = Symbol('interceptor');

/** The contexts of a render's partials all share this object. */
type Shared = Context['renderLimit'] & { [INTERCEPTOR]?: Interceptor };
type Renderer = { renderTemplates: RenderBody };

const loans = new WeakMap<Renderer, Loan>();
let adopter: Interceptor | undefined;

/** Lets interceptors see the engine's renders. Returns how to end that. */
export function borrowRenderer(liquid: Liquid): () => void {
  const renderer = liquid.renderer as Renderer;
  const loan = getOrCreate(loans, renderer, () => newLoan(renderer));
  loan.borrowers++;
  if (loan.borrowers === 1) {
    loan.stock = renderer.renderTemplates;
    loan.wasOwn = Object.hasOwn(renderer, 'renderTemplates');
    renderer.renderTemplates = loan.wrapper;
  }
  return () => {
    loan.borrowers--;
    if (loan.borrowers) return;
    if (loan.wasOwn) renderer.renderTemplates = loan.stock;
    else Reflect.deleteProperty(renderer, 'renderTemplates');
  };
}

function newLoan(renderer: Renderer): Loan {
  const stock: RenderBody = (templates, context, emitter) =>
    loan.stock.call(renderer, templates, context, emitter);
  const wrapper: RenderBody = (templates, context, emitter) => {
    const shared = context.renderLimit as Shared;
    if (adopter) shared[INTERCEPTOR] ??= adopter;
    const interceptor = shared[INTERCEPTOR];
    return interceptor
      ? interceptor.renderBody(templates, context, emitter, stock)
      : stock(templates, context, emitter);
  };
  const loan = { borrowers: 0, stock: renderer.renderTemplates, wrapper, wasOwn: false };
  return loan;
}

/** Each render that starts before `action` returns goes through `interceptor`, to its end. */
export function adoptingRenders<T>(interceptor: Interceptor | undefined, action: () => T): T {
  const outer = adopter;
  adopter = interceptor;
  try {
    return action();
  } finally {
    adopter = outer;
  }
}

/** Stops adopting, once the render that was waited for has started. */
export function stopAdopting(): void {
  adopter = undefined;
}

export function interceptorOf(context: Context): Interceptor | undefined {
  return (context.renderLimit as Shared)[INTERCEPTOR];
}

export function rendererOf(liquid: Liquid): RenderBody {
  const renderer = liquid.renderer as Renderer;
  return renderer.renderTemplates.bind(renderer);
}
