import type { Analysis, Reference } from '../analysis/Analysis.js';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import type { Location } from '../diagnostics/Location.js';
import { spanLocator, type Span } from '../diagnostics/Span.js';
import { getOrCreate } from '../objects.js';
import { Demand } from '../selection/Demand.js';
import { formatPath } from '../selection/formatPath.js';
import type { Selection } from '../selection/Selection.js';

export interface Notice {
  rule: 'partial-global' | 'hidden-global' | 'unselected-read' | 'missing-provided';
  /** The root that it is about. */
  name: string;
  message: string;
}

/** Stands for the root of a variable such as `[name]`. */
const COMPUTED = Symbol('computed');
const DECLARE =
  'Give the filter a signature or the tag its hooks, and pass what it reads as an argument.';

/** What there is to say when a render looks for a name in an unexpected place. */
export class RootNotices {
  readonly #locate = spanLocator();
  #demand: Demand | undefined;
  #byRoot: Map<unknown, Reference[]> | undefined;

  /** @param tellsPaths Whether a message may say what the application's code reads. */
  constructor(
    private readonly analysis: Analysis,
    private readonly selection: Selection,
    private readonly provided: readonly string[] = [],
    private readonly tellsPaths: boolean = true,
  ) {}

  ofFallback(name: string): Notice {
    const message = `This partial was not given "${name}", so LiquidJS would find nothing, but Pipette took it from the data. Pass it as an argument, or set "globals": true to share the data with partials, or "globals": false to do as LiquidJS does.`;
    return { rule: 'partial-global', name, message };
  }

  ofHiddenGlobal(name: string): Notice {
    const message = `With "globals": true the data takes the place of the engine's globals, so "${name}" was not found. Put it in the data, or leave "globals" unset.`;
    return { rule: 'hidden-global', name, message };
  }

  ofUnsupplied(name: string): Notice | undefined {
    if (!this.provided.includes(name)) return undefined;
    const message = `"${name}" is listed as provided, so it was not fetched, but nothing provides it. Pass it in "data" beside the source, or in the engine's globals.`;
    return { rule: 'missing-provided', name, message };
  }

  /** For a path that led to nothing. The template itself reads some that it has no need of. */
  ofUnselected(path: readonly unknown[]): Notice | undefined {
    const steps = path.map((step) => (typeof step === 'number' ? step : String(step)));
    const name = String(steps[0]);
    if (this.#isSelected(steps) || this.provided.includes(name) || this.#isWritten(steps)) {
      return undefined;
    }
    const read = this.tellsPaths ? formatPath(steps) : 'a value';
    const message = `A filter, tag or Drop read ${read}, which was not selected and so may be missing. ${DECLARE}`;
    return { rule: 'unselected-read', name, message };
  }

  ofUnforeseenPartial(name: string, call: Span | undefined): Notice | undefined {
    const isCall = ({ location }: { location: Location }): boolean =>
      location.file === call?.file && location.start === call?.begin;
    // A gap covers a partial, and those that it calls in turn.
    const { gaps, tags } = this.analysis;
    if (this.selection.root.anything || gaps.some(isCall) || !tags.some(isCall)) return undefined;
    const message = `The partial "${name}" is not among the "candidates", so what it reads may be missing. Add it.`;
    return { rule: 'unselected-read', name, message };
  }

  ofListing(): Notice | undefined {
    const root = (this.#demand ??= Demand.of(this.selection));
    // As a root, `size` counts the others.
    if (root.keys || this.#isWritten(['size'])) return undefined;
    const message = `A filter, tag or Drop took all of the data, but only a part was selected. ${DECLARE}`;
    return { rule: 'unselected-read', name: '', message };
  }

  /** It goes at the first use of the name from the running statement on, or else at the statement. */
  locate({ rule, name, message }: Notice, statement: Span | undefined): Diagnostic {
    const uses = rule === 'unselected-read' ? [] : this.#referencesTo(name);
    const use = uses.find(
      ({ location }) =>
        location.file === statement?.file && location.start >= (statement?.begin ?? 0),
    );
    const isWrong = rule === 'missing-provided' && use?.guarded === false && use.role !== 'alias';
    const location = use?.location ?? (statement && this.#locate(statement));
    return { rule, severity: isWrong ? 'error' : 'warning', message, location };
  }

  #isSelected(steps: readonly (string | number)[]): boolean {
    let demand: Demand | undefined = (this.#demand ??= Demand.of(this.selection));
    for (const step of steps) {
      demand =
        typeof step === 'number'
          ? demand?.item(Math.max(step, 0), Math.abs(step) + 1)
          : demand?.field(step);
    }
    return demand !== undefined;
  }

  #isWritten(steps: readonly (string | number)[]): boolean {
    const candidates = [...this.#referencesTo(steps[0]), ...this.#referencesTo(COMPUTED)];
    return candidates.some(({ segments }) =>
      steps.every((step, at) => typeof segments[at] === 'object' || segments[at] === step),
    );
  }

  #referencesTo(name: unknown): readonly Reference[] {
    if (!this.#byRoot) {
      this.#byRoot = new Map();
      const inOrder = this.analysis.references.toSorted(
        (a, b) => a.location.start - b.location.start,
      );
      for (const one of inOrder) {
        const [root] = one.segments;
        getOrCreate(this.#byRoot, typeof root === 'object' ? COMPUTED : root, () => []).push(one);
      }
    }
    return this.#byRoot.get(name) ?? [];
  }
}
