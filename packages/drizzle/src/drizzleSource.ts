import { PipetteError } from '@liquid-pipette/core';
import type { DataSource, FetchContext, Selection } from '@liquid-pipette/core';
import { getOrCreate, locateDemand, runAsync, runSync } from '@liquid-pipette/core/internal';
import type { Values } from './dialects/Dialect.js';
import { Fetch, type Request } from './fetch/Fetch.js';
import { Model } from './model/Model.js';
import { parseBinding, parseOptions } from './model/options.js';
import type { Database, DrizzleOptions } from './model/options.js';
import type { Load } from './plan/Load.js';
import { Plan } from './plan/Plan.js';
import { formOf } from './statements/findRows.js';
import { Statement } from './statements/Statement.js';

export interface DrizzleSource extends DataSource {
  /** A source with values for these placeholders, and perhaps a transaction as its `db`. */
  with(values: Readonly<Record<string, unknown>>, settings?: { db?: Database }): DrizzleSource;
}

/** A data source over a Drizzle database, which asks for what a template reads and no more. */
export function drizzleSource(given: DrizzleOptions): DrizzleSource {
  const options = parseOptions(given);
  const model = new Model(options);
  const { dialect, roots } = model;
  // Both last as long as the compiled template does.
  const plans = new WeakMap<Selection, Plan>();
  const statements = new WeakMap<Database, WeakMap<Load, Map<string, Statement>>>();

  function statementsOf(db: Database, maxRows: number): Request['statementFor'] {
    const ofDatabase = getOrCreate(statements, db, () => new WeakMap());
    return (load, keyCount) => {
      const form = formOf(load, keyCount, maxRows);
      const ofLoad = getOrCreate(ofDatabase, load, () => new Map<string, Statement>());
      const make = (): Statement => new Statement(load, form, { db, dialect, maxRows });
      return getOrCreate(ofLoad, `${form} ${maxRows}`, make);
    };
  }

  const sourceFor = (db: Database, values: Values): DrizzleSource => ({
    with(more, settings = {}) {
      const bound = parseBinding(more, settings);
      return sourceFor(bound.settings.db ?? db, { ...values, ...bound.values });
    },

    fetch(selection: Selection, context: Partial<FetchContext> = {}) {
      if (context.sync && !dialect.mayBeSync) {
        const message = 'PostgreSQL is asynchronous. Use render, and not renderSync.';
        throw PipetteError.environment('usage', message);
      }
      const { analysis } = context;
      const maxRows = Math.min(options.maxRows, context.maxRows ?? Infinity);
      const task = new Fetch({
        plan: getOrCreate(plans, selection, () => new Plan(selection, roots)),
        values,
        maxRows,
        statementFor: statementsOf(db, maxRows),
        locate: (demand) => demand && analysis && locateDemand(demand, selection, analysis),
        warn: (diagnostic) => context.warn?.(diagnostic),
      }).run(roots);
      return context.sync ? runSync(task) : runAsync(task);
    },
  });
  return sourceFor(options.db, {});
}
