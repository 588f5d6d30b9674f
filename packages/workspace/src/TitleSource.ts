import { catalogRecords, type Catalog, type Records } from '@liquid-pipette/connect-client';
import type { Connection } from '@liquid-pipette/connect-client/live';
import { PipetteError, selectPaths, type DataSource } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import { resolveOptions } from './templates/resolveOptions.js';
import { soleTitle, TitleFinder } from './TitleFinder.js';

type Reading = Parameters<typeof resolveOptions>[1];

const NOTHING = selectPaths([]);
/** A server may take an id of another form for an error. */
const MAY_BE_HOUSE_ID = ['unknown-title', 'connect-error'];
const NO_LOOKUP =
  'A House ID works only if the server can search by it. "pipette doctor" says whether it can, under "Query.titles".';

/** Connect's titles, by id or house id, from a catalog or the API. An id wins. */
export class TitleSource {
  readonly records: Records;
  readonly catalog: Catalog | undefined;
  readonly finder: TitleFinder | undefined;
  readonly connection: Connection | undefined;
  /** Of the live source: the id of each that had to be looked up. */
  readonly #lookups = new Map<string, Promise<string>>();

  /** @param listed All that the run asks for. A title must not be among them by both of its ids. */
  constructor(
    from: Catalog | Connection,
    private readonly listed: ReadonlySet<string> = new Set(),
  ) {
    if ('titles' in from) {
      this.catalog = from;
      this.finder = new TitleFinder(from);
      this.records = catalogRecords(from);
    } else this.records = this.connection = from;
  }

  source(given: string, reading: Reading): DataSource {
    const sourceOf = (id: string): DataSource => this.records.source(resolveOptions(id, reading));
    if (this.finder) return sourceOf(this.finder.idOf(given));
    return {
      // It is tried as an id first, so that a list of ids costs no lookup.
      fetch: async (selection, context) => {
        try {
          if (!this.#lookups.has(given)) return await sourceOf(given).fetch(selection, context);
        } catch (error) {
          if (!mayBeHouseId(error) || (await this.idOf(given)) === given) throw error;
        }
        return sourceOf(await this.idOf(given)).fetch(selection, context);
      },
    };
  }

  async idOf(given: string): Promise<string> {
    return this.finder?.idOf(given) ?? getOrCreate(this.#lookups, given, () => this.#lookUp(given));
  }

  async #lookUp(given: string): Promise<string> {
    try {
      await this.records.source({ title: given }).fetch(NOTHING, { warn: () => undefined });
      return given;
    } catch (error) {
      if (!mayBeHouseId(error)) throw error;
      const ids = await this.connection?.findByHouseId(given);
      const id = soleTitle(given, ids ?? []);
      if (id === undefined) throw withAdvice(error, ids);
      if (id === given || !this.listed.has(id)) return id;
      const message = `It is the House ID of "${id}", which is listed too. Remove one of the two.`;
      throw PipetteError.input('repeated-title', message);
    }
  }
}

function mayBeHouseId(error: unknown): error is PipetteError {
  return (
    error instanceof PipetteError && MAY_BE_HOUSE_ID.includes(error.diagnostics[0]?.rule ?? '')
  );
}

function withAdvice(error: PipetteError, found: readonly string[] | undefined): PipetteError {
  if (error.diagnostics[0]?.rule !== 'unknown-title') return error;
  const advice = found ? 'No title has it as its House ID either.' : NO_LOOKUP;
  return PipetteError.input('unknown-title', `${error.message} ${advice}`);
}
