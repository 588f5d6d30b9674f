import type { Boundary } from '../boundary/Boundary.js';
import { DataCut } from '../boundary/DataCut.js';
import { toAuthorError } from '../liquidjs/toPipetteError.js';
import { Demand } from '../selection/Demand.js';
import { requireData } from '../selection/requireData.js';
import { shallowCopy } from '../selection/shallowCopy.js';
import type { Parts } from './fetchData.js';
import type { Plan } from './Renderer.js';

/** All of the application's data that one render gets. */
export interface Inputs {
  fetched: unknown;
  given: Parts;
  /** Takes the place of the engine's globals. */
  globals?: object;
}

/** Cuts the inputs of each render of an untrusted template to its shape. */
export class Confinement {
  readonly #demand: Demand;
  readonly #hasGlobals: boolean;

  constructor(
    private readonly plan: Plan,
    private readonly boundary: Boundary,
  ) {
    this.#demand = Demand.of(plan.read);
    const { globals, view } = boundary;
    this.#hasGlobals = !!view.others || [...view.names].some((name) => name in globals);
  }

  cut({ fetched, given }: Inputs): Inputs {
    const { view, limits, globals } = this.boundary;
    const { liquid, provided } = this.plan;
    const root = requireData(fetched);
    const cut = new DataCut(limits, !liquid.options.ownPropertyOnly);
    try {
      return {
        fetched: cut.root(root, view, this.#demand),
        given: provided?.length
          ? { data: cut.unfetched(shallowCopy(given.data ?? root), view) }
          : {},
        globals: this.#hasGlobals ? cut.unfetched(globals, view) : undefined,
      };
    } catch (error) {
      throw toAuthorError(error);
    }
  }
}
