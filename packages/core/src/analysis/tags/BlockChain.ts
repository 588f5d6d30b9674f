import type { BlockTag } from 'liquidjs';
import { getOrCreate } from '../../objects.js';
import { Marker } from '../values/Values.js';

/** Blocks of one name, from the one that shows to the one that it overrides last. */
export class BlockChain extends Marker {
  readonly #longer = new Map<BlockTag | undefined, BlockChain>();

  /** An absent block is text that a layout has already rendered. */
  constructor(readonly blocks: readonly (BlockTag | undefined)[]) {
    super('blocks');
  }

  /** Equal chains are one object, so sets of them stop growing. */
  overriding(block: BlockTag | undefined): BlockChain {
    // LiquidJS refuses to run a block inside itself, so a second copy adds nothing.
    if (this.blocks.includes(block)) return this;
    return getOrCreate(this.#longer, block, () => new BlockChain([...this.blocks, block]));
  }
}

export class BlockChains {
  readonly none = new BlockChain([]);
  /** The blocks that have run, as opposed to only being overridden. */
  readonly visited = new Set<BlockTag>();
  /** Those that have been stored, and that a layout which is running may yet place. */
  readonly waiting: BlockTag[] = [];
  layoutDepth = 0;
  readonly #registers = new Map<object, Map<number, number>>();
  #count = 0;

  /** An `include` starts with no blocks. The number is stable, so that loops reach a fixed point. */
  registerFor(include: object, outer: number): number {
    const byOuter = getOrCreate(this.#registers, include, () => new Map<number, number>());
    return getOrCreate(byOuter, outer, () => ++this.#count);
  }
}
