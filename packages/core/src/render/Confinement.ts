import type { Boundary } from '../boundary/Boundary.js';
import { DataCut } from '../boundary/DataCut.js';
import { locateDemand } from '../boundary/withSelection.js';
import { toAuthorError } from '../liquidjs/toPipetteError.js';
import { setOwn, type Data } from '../objects.js';
import { Demand } from '../selection/Demand.js';
import { shallowCopy } from '../selection/shallowCopy.js';
import { addAliases } from './fetchData.js';
import type { Plan } from './Renderer.js';

/** Cuts what each render of an untrusted template is given to its shape. */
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

  /** `globals` take the place of the engine's. */
  cut(root: object): { data: object; globals?: object } {
    const { view, limits, globals } = this.boundary;
    const { liquid, aliases, read, analysis } = this.plan;
    const cut = new DataCut(limits, !liquid.options.ownPropertyOnly, (demand) =>
      locateDemand(demand, read, analysis),
    );
    try {
      const data = cut.root(root, view, this.#demand);
      this.#addProvided(data, root as Data, cut);
      if (aliases) addAliases(data, aliases);
      return { data, globals: this.#hasGlobals ? cut.unfetched(globals, view) : undefined };
    } catch (error) {
      throw toAuthorError(error);
    }
  }

  /** No selection says what is read of them. Those of a kind are a part of its language, and stay whole. */
  #addProvided(data: Data, root: Data, cut: DataCut): void {
    const { kind, provided = [] } = this.plan;
    if (!provided.length) return;
    const seen = cut.unfetched(shallowCopy(root), this.boundary.view);
    for (const name of provided) {
      const holder = kind.analysis?.provided?.includes(name) ? root : seen;
      if (name in holder) setOwn(data, name, holder[name]);
    }
  }
}
