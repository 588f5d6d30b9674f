import { getOrCreate } from '../objects.js';
import { isEach, type Route, type SimpleStep } from '../selection/Selection.js';
import type { Literal, UseTree } from './UseTree.js';

/** A tree that holds of a value, or the rest of a route that leads back into a recursive one. */
type Member = { turns: number } & ({ tree: UseTree } | { rest: Route; loop: Loop });

interface Loop {
  routes: readonly Route[];
  tree: UseTree;
}

/** How many levels of a recursion are described. */
const MAX_TURNS = 1;

const COUNT = /^(?:size|length)$/;
const END = /^(?:first|last)$/;

/** All the uses of one value, which several paths may lead to. */
export class Uses {
  readonly trees: readonly UseTree[];
  /** The steps that are taken from it. */
  readonly steps: readonly SimpleStep[];

  /** @param isOnRoute It is a level of a recursion, or on the way to one. */
  private constructor(
    private readonly members: readonly Member[],
    private readonly isOnRoute: boolean,
    private readonly levelsLeft: number,
  ) {
    this.trees = members.flatMap((member) => ('tree' in member ? member.tree : []));
    this.steps = members.flatMap((member) => movesFrom(member).map(([step]) => step));
  }

  /** @param depth Below this, only what is required is described. */
  static of(root: UseTree, depth = Infinity): Uses {
    return new Uses(membersAt(root, 0), false, depth);
  }

  /** The uses of what the matching steps lead to. */
  below(matches: (step: SimpleStep) => boolean): Uses {
    const moves = this.members.flatMap((member) =>
      movesFrom(member)
        .filter(([step]) => matches(step))
        .map(([, next]) => ({ member, next })),
    );
    const members = distinct(moves.flatMap(({ next }) => next()));
    return new Uses(
      members,
      moves.some(({ member }) => 'rest' in member),
      this.levelsLeft - 1,
    );
  }

  with(other: Uses): Uses {
    return new Uses(
      distinct([...this.members, ...other.members]),
      this.isOnRoute || other.isOnRoute,
      this.levelsLeft,
    );
  }

  /** It is where a recursion, or a description that would be too large, is cut off. */
  get isTooDeep(): boolean {
    if (this.levelsLeft < 0) return !this.is('isRequired');
    return this.isOnRoute && this.members.every(({ turns }) => turns > MAX_TURNS);
  }

  /** Its own properties. `size`, `first` and `last` count only beside others. */
  get names(): string[] {
    const names = [...new Set(this.steps.filter((step) => typeof step === 'string'))];
    return names.every((name) => COUNT.test(name) || END.test(name)) ? [] : names;
  }

  /** Its properties, if it is known to be an object, where only `size` is a count. */
  get namesAsObject(): string[] {
    const keys = this.steps.filter((step) => typeof step !== 'object').map(String);
    return [...new Set(keys)].filter((key) => key !== 'size' || this.names.length > 0);
  }

  get indexes(): number[] {
    return [...new Set(this.steps.flatMap(indexOf))].sort((a, b) => a - b);
  }

  takesEach(each: 'key' | 'item'): boolean {
    return this.steps.some((step) => isEach(step, each));
  }

  /** The uses that name this key. */
  field(name: string): Uses {
    return this.below((step) => typeof step !== 'object' && String(step) === name);
  }

  get anyKey(): Uses {
    return this.below((step) => isEach(step, 'key'));
  }

  /** With no index, those of all items together. */
  item(index?: number): Uses {
    const matches = (at: number): boolean => index === undefined || at === index;
    return this.below((step) => typeof step === 'object' || indexOf(step).some(matches));
  }

  get count(): Uses {
    return this.below((step) => typeof step === 'string' && COUNT.test(step));
  }

  is(flag: Extract<keyof UseTree, `is${string}`>): boolean {
    return this.trees.some((tree) => tree[flag]);
  }

  means(type: Parameters<UseTree['meant']['has']>[0]): boolean {
    return this.trees.some(({ meant }) => meant.has(type));
  }

  literals(relation: 'equals' | 'differs' | 'contains'): Literal[] {
    return [...new Set(this.trees.flatMap((tree) => [...tree[relation]]))];
  }
}

function indexOf(step: SimpleStep): number[] {
  if (typeof step === 'number') return [step];
  if (step === 'first') return [0];
  return step === 'last' ? [-1] : [];
}

function membersAt(tree: UseTree, turns: number): Member[] {
  const loops = [...tree.children.values()].flatMap(({ step, tree: below }) =>
    typeof step === 'object' && 'repeat' in step ? { routes: step.repeat, tree: below } : [],
  );
  return [{ tree, turns }, ...loops.flatMap((loop) => membersOfLoop(loop, turns))];
}

function membersOfLoop(loop: Loop, turns: number): Member[] {
  const onward = loop.routes.map((rest) => ({ rest, loop, turns: turns + 1 }));
  return [...membersAt(loop.tree, turns), ...onward];
}

function movesFrom(member: Member): [SimpleStep, () => Member[]][] {
  const { turns } = member;
  if ('tree' in member) {
    return [...member.tree.children.values()].flatMap(
      ({ step, tree }): [SimpleStep, () => Member[]][] =>
        typeof step === 'object' && 'repeat' in step ? [] : [[step, () => membersAt(tree, turns)]],
    );
  }
  const [step, ...rest] = member.rest;
  const { loop } = member;
  if (step === undefined) return [];
  return [[step, () => (rest.length ? [{ rest, loop, turns }] : membersOfLoop(loop, turns))]];
}

/** Of the members that differ only in their turns, the one with the fewest. */
function distinct(members: readonly Member[]): Member[] {
  const seen = new Map<UseTree, Set<string>>();
  return members
    .toSorted((a, b) => a.turns - b.turns)
    .filter((member) => {
      const [tree, way] =
        'tree' in member ? [member.tree, ''] : [member.loop.tree, JSON.stringify(member.rest)];
      const ways = getOrCreate(seen, tree, () => new Set());
      return !ways.has(way) && ways.add(way);
    });
}
