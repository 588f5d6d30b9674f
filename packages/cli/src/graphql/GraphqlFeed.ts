import { PipetteError } from '@liquid-pipette/core';
import type { Diagnostic, FetchContext } from '@liquid-pipette/core';
import { isObject } from '@liquid-pipette/core/internal';
import type { Feed, Item, Wanted } from '@liquid-pipette/workspace/internal-delivery';
import type { Api, Row } from './Api.js';
import { NOT_FOUND } from './describeAbsence.js';
import { VARIABLES_RULE } from './Variables.js';

interface Choice {
  rows: readonly Row[];
  /** The variables that the rows give. */
  columns: readonly string[];
  warnings: readonly Diagnostic[];
}

/** The rules of errors that every other row would meet too. */
const UNUSABLE = new Set([
  'graphql-credentials',
  'graphql-url',
  'missing-argument',
  'unbounded-selection',
]);

/** One render for each row of a list. */
export class GraphqlFeed implements Feed {
  readonly items: readonly Item[];
  readonly groupSize: number;
  readonly groupsAhead = 2;
  readonly sharesFetches = false;
  readonly warnings: readonly Diagnostic[];
  /** How often each failure has come. It counts only until the template's query has worked once. */
  #failures: Map<string, number> | undefined = new Map();

  constructor(
    private readonly api: Api,
    private readonly choice: Choice,
  ) {
    const { rows, columns } = choice;
    this.items = rows.map((row) => ({
      label: columns.length === 1 ? Object.values(row).join() : labelOf(row),
      source: (wanted) => ({ fetch: (_selection, context) => this.#fetch(row, wanted, context) }),
    }));
    this.groupSize = Math.max(8, 2 * (api.settings.concurrency ?? 0));
    this.warnings = choice.warnings;
  }

  judge(error: PipetteError): ReturnType<Feed['judge']> {
    const { rule = '', location } = error.diagnostics[0] ?? {};
    if (rule === 'graphql-unavailable') return 'outage';
    if (rule === VARIABLES_RULE) {
      const name = this.api.variables.nameAt(location) ?? '';
      return this.choice.columns.includes(name) ? 'bad-record' : 'unusable';
    }
    if (rule !== 'graphql-error') return UNUSABLE.has(rule) ? 'unusable' : undefined;
    // The server refuses the query itself, as when the schema file is out of date.
    const isRepeated = (this.#failures?.get(error.message) ?? 0) > 1;
    return isRepeated && !hasFieldError(error) ? 'unusable' : 'bad-record';
  }

  close(): void {
    this.api.close();
  }

  async #fetch(row: Row, { selection, role }: Wanted, context: FetchContext): Promise<object> {
    const fetching = this.api.fetch(selection, context, this.choice.columns, row);
    const { data, absence: message } = await fetching.catch((error: Error) => {
      this.#failures?.set(error.message, (this.#failures.get(error.message) ?? 0) + 1);
      throw error;
    });
    const isForTemplate = role === 'content';
    if (isForTemplate) this.#failures = undefined;
    if (message && isForTemplate) throw PipetteError.input(NOT_FOUND, message);
    // The condition may be there to leave such rows out.
    if (message) context.warn({ rule: NOT_FOUND, message });
    return data;
  }
}

/** The API's error named a field, so it may be due to this one record. */
function hasFieldError({ cause }: PipetteError): boolean {
  return isObject(cause) && cause['hasFieldError'] === true;
}

/** No two rows have the same one, since `--resume` knows a row by it. */
function labelOf(row: Row): string {
  const shown = (value: string): string => (/[="]/.test(value) ? JSON.stringify(value) : value);
  return Object.entries(row)
    .map(([name, value]) => `${name}=${shown(value)}`)
    .join(', ');
}
