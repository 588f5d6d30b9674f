import type { PipetteError } from '../diagnostics/PipetteError.js';
import type { FormatFamily } from './FormatName.js';
import type { Loaded, Request } from './partials/PartialLoader.js';
import type { Summary } from './partials/Summary.js';

/** Facts about a whole run that the render needs, such as whether it calls the application's code. */
export class Findings {
  /** The render may run a filter, tag or operator that is not LiquidJS's own. */
  meetsCustomCode = false;
  meetsUnknownFilter = false;
  /** A loop has `offset: continue`, so other loops have an effect. */
  continuesLoops = false;
  /** A filter gives a text that holds escape codes. */
  makesCodes = false;
  /** A filter that can break such codes gets more than plain data. */
  cutsMadeText = false;
  /** The filters whose signatures say that they escape. */
  readonly escapingFilters = new Map<string, FormatFamily>();
  /** Why partials do not parse, by message. */
  readonly partialErrors = new Map<string, PipetteError>();

  // What a summary was made from. A later analysis may reuse it only if these have not changed.
  readonly loads = new Map<Loaded, Request>();
  readonly filters = new Map<string, unknown>();
  readonly summaries = new Set<Summary>();

  absorb(inner: Findings): void {
    this.meetsCustomCode ||= inner.meetsCustomCode;
    this.meetsUnknownFilter ||= inner.meetsUnknownFilter;
    this.continuesLoops ||= inner.continuesLoops;
    this.makesCodes ||= inner.makesCodes;
    this.cutsMadeText ||= inner.cutsMadeText;
    for (const [name, format] of inner.escapingFilters) this.escapingFilters.set(name, format);
    for (const [message, error] of inner.partialErrors) this.partialErrors.set(message, error);
  }
}
