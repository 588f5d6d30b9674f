import type { Analysis, DataPath } from '../analysis/Analysis.js';
import { detailsOf } from '../analysis/report/buildAnalysis.js';
import { getOrCreate } from '../objects.js';
import { formatPath } from '../selection/formatPath.js';
import type { Step } from '../selection/Selection.js';
import { membersOf, UNKNOWN, type Shape, type SingleShape } from '../shapes/Shape.js';
import { stepInto } from '../shapes/stepInto.js';

interface Node {
  shapes: SingleShape[];
  below: Map<Step, Node>;
}

/** The shape at each path of one template. */
export class DataShapes {
  readonly #root: Node;
  #onlyLooped: ReadonlySet<string> | undefined;

  constructor(
    shape: Shape | undefined,
    private readonly analysis: Analysis,
  ) {
    this.#root = { shapes: membersOf([shape ?? UNKNOWN]), below: new Map() };
  }

  /** It is empty for a path that the data cannot have. */
  at({ steps }: Pick<DataPath, 'steps'>): SingleShape[] {
    return this.along(steps).at(-1) ?? [];
  }

  /** The shapes of the root, and after each step. */
  along(steps: readonly Step[]): SingleShape[][] {
    let node = this.#root;
    const trail = [node.shapes];
    for (const [at, step] of steps.entries()) {
      const { shapes, below } = node;
      node = getOrCreate(below, step, () => {
        const isLoop =
          typeof step === 'object' &&
          shapes.some(({ kind }) => kind === 'object') &&
          this.#isOnlyLooped(steps.slice(0, at));
        return { shapes: stepInto(shapes, step, isLoop ? 'pairs' : 'either'), below: new Map() };
      });
      trail.push(node.shapes);
    }
    return trail;
  }

  /** A path does not say whether its items were taken by a loop or by a filter. */
  #isOnlyLooped(steps: readonly Step[]): boolean {
    if (!this.#onlyLooped) {
      const { references } = this.analysis;
      const filtered = new Set(
        detailsOf(this.analysis)
          .filters.filter(({ builtIn }) => builtIn !== 'default' && builtIn !== 'size')
          .flatMap(({ input, args }) => [input, ...args].flatMap(({ paths }) => paths))
          .map(({ path }) => path),
      );
      const looped = references
        .filter(({ role, tag }) => role === 'loop' && (tag === 'for' || tag === 'tablerow'))
        .flatMap(({ resolved }) => resolved.map(({ path }) => path));
      this.#onlyLooped = new Set(looped.filter((path) => !filtered.has(path)));
    }
    return this.#onlyLooped.has(formatPath(steps));
  }
}
