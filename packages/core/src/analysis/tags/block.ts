import type { BlockTag } from 'liquidjs';
import { Branches } from '../flow/Branches.js';
import { tolerateInterrupts } from '../flow/interrupts.js';
import { repeat } from '../flow/repeat.js';
import { unreachable } from '../flow/unreachable.js';
import type { Interpreter } from '../Interpreter.js';
import { HIDDEN } from '../scope/Variables.js';
import { Marker, ofConstant, SCALAR, UNDEFINED, values } from '../values/Values.js';
import { BlockChain } from './BlockChain.js';
import { write } from './capture.js';

// LiquidJS's block registers are variables here, so that branches and loops join them.
const STORING = new Marker('storing blocks');
const MAX_CHAINS = 32;

function registerName(run: Interpreter, key: string): string {
  return `${HIDDEN}${run.scope.blockRegister} ${key}`;
}

export function setStoring(run: Interpreter, storing: boolean): void {
  run.assign(registerName(run, 'mode'), storing ? ofConstant(STORING) : UNDEFINED);
}

function storedChains(run: Interpreter, name: string): BlockChain[] {
  const stored = run.scope.variables.get(registerName(run, `block ${name}`));
  const chains = stored.constants.filter((held) => held instanceof BlockChain);
  const mayBeNone = stored.scalar || stored.opaque || stored.constants.includes(undefined);
  if (chains.length > MAX_CHAINS) {
    run.selectEverything('too-complex', `The block "${name}" has too many possible overrides`);
    return [run.blocks.none];
  }
  return mayBeNone ? [run.blocks.none, ...chains] : chains;
}

function store(run: Interpreter, name: string, chains: readonly BlockChain[]): void {
  run.assign(registerName(run, `block ${name}`), values({ constants: [...new Set(chains)] }));
}

export function storeAnonymousBlock(run: Interpreter): void {
  const { none } = run.blocks;
  const chains = storedChains(run, '');
  store(
    run,
    '',
    chains.map((chain) => (chain === none ? none.overriding(undefined) : chain)),
  );
}

export function block(run: Interpreter, tag: BlockTag): void {
  const chains = storedChains(run, tag.block).map((chain) => chain.overriding(tag));
  const mode = run.scope.variables.get(registerName(run, 'mode'));
  const branches = new Branches(run);
  if (mode.constants.includes(STORING)) branches.add(() => store(run, tag.block, chains));
  if (mode.scalar || mode.opaque || mode.constants.includes(undefined)) {
    for (const chain of chains) branches.add(() => renderChain(run, chain));
  }
  branches.join();
  if (!run.blocks.visited.has(tag)) run.blocks.waiting.push(tag);
  if (!run.blocks.layoutDepth) reportUnplacedBlocks(run);
}

/** A block that no layout has placed cannot run, but is still reported. */
export function reportUnplacedBlocks(run: Interpreter): void {
  for (const tag of run.blocks.waiting.splice(0)) {
    if (run.blocks.visited.has(tag)) continue;
    unreachable(run, () => {
      setStoring(run, false);
      renderChain(run, run.blocks.none.overriding(tag));
    });
  }
}

/** `block.super`. It runs inside an expression, which may be evaluated any number of times. */
export function renderSuper(run: Interpreter, overridden: BlockChain): void {
  const { scope } = run;
  run.needs.keep();
  if (!scope.frames.some((frame) => frame.get('block')?.constants.includes(overridden))) {
    run.selectEverything('too-complex', '"block.super" is used away from its block');
    return;
  }
  const turn = (): void => scope.with('capturing', false, () => renderChain(run, overridden));
  tolerateInterrupts(run, () => {
    const { interrupts } = scope;
    const turns = (): void =>
      repeat(run, overridden, Infinity, () => scope.with('interrupts', interrupts, turn));
    new Branches(run).add(turns).orNone().join();
  });
}

function renderChain(run: Interpreter, { blocks: [shown, ...rest] }: BlockChain): void {
  if (!shown) return write(run, SCALAR);
  run.blocks.visited.add(shown);
  const overridden = rest.reduce((chain, next) => chain.overriding(next), run.blocks.none);
  run.scope.withFrame(new Map([['block', ofConstant(overridden)]]), () =>
    run.recorder.inside(shown.token, 'body', () =>
      run.calls.inline(shown.templates, () => run.execute(shown.templates)),
    ),
  );
}
