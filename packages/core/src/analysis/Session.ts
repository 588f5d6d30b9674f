import { Context, type Liquid } from 'liquidjs';
import { printedSize } from '../limits/spreadSize.js';
import type { AnalyzeOptions } from './Analysis.js';
import type { TagHandler } from './Interpreter.js';
import type { PartialLoader } from './partials/PartialLoader.js';
import { SummaryStore } from './partials/SummaryStore.js';
import { ConstantPool } from './values/constants.js';

/** About a second's work, in statements. */
const BASE_WORK = 500_000;
const WORK_PER_CHARACTER = 3;
/** In characters compared or written, for all filters and operators that run on constants. */
const MAX_FOLDING = 200_000_000;

/** What the run of a template shares with the runs that summarise its partials. */
export class Session {
  readonly constants = new ConstantPool();
  /** The partials, layouts and blocks that are running, outermost first. */
  readonly active: object[] = [];
  /** The partials that have to run in their caller's place. */
  readonly unsummarised = new Set<object>();
  work = 0;
  #folding = 0;
  #store: SummaryStore | undefined;
  #context: Context | undefined;

  /** @param handlers By built-in name. The empty name is for custom tags. */
  constructor(
    readonly liquid: Liquid,
    readonly options: AnalyzeOptions,
    readonly loader: PartialLoader,
    readonly handlers: Readonly<Record<string, TagHandler>>,
  ) {}

  get store(): SummaryStore {
    return (this.#store ??= new SummaryStore(this.liquid, this.options, this.loader));
  }

  /** For LiquidJS to work on constants with. */
  get context(): Context {
    const { liquid } = this;
    return (this.#context ??= new Context(
      {},
      liquid.options,
      { memoryLimit: Infinity },
      { liquid },
    ));
  }

  /** Whether there is time to work out results for these operands. A search costs the product of two lengths. */
  mayFold(picks: readonly (readonly unknown[])[]): boolean {
    let cost = 0;
    for (const [input, ...args] of picks)
      cost += (printedSize(input) + 1) * Math.max(1, ...args.map(printedSize));
    if (this.#folding + cost > MAX_FOLDING) return false;
    this.#folding += cost;
    return true;
  }

  /** Half of the work is spent. From now on one summary serves all constant arguments. */
  get isCoarse(): boolean {
    return this.work > this.#maxWork / 2;
  }

  get isExhausted(): boolean {
    return this.work > this.#maxWork;
  }

  get #maxWork(): number {
    return BASE_WORK + WORK_PER_CHARACTER * this.loader.size;
  }
}
