import {
  PipetteError,
  type DataSource,
  type FetchContext,
  type Selection,
} from '@liquid-pipette/core';
import type { GraphQLSchema } from 'graphql';
import { checkOptions } from './checkOptions.js';
import { Fetch } from './fetch/Fetch.js';
import type { FetchLimits } from './fetch/fetchLimits.js';
import { introspect } from './fetch/introspect.js';
import { executingServer, httpServer, type Execute, type OverHttp } from './fetch/servers.js';
import type { QueryOptions } from './graphqlQuery.js';
import { TooLarge } from './http/failures.js';
import type { Stats } from './http/Transport.js';
import { parseOperation } from './operation/Operation.js';
import type { Variables } from './operation/variableValues.js';
import { located } from './plan/located.js';
import { DEFAULT_PAGE_SIZE, operationFor, planFor, type Template } from './plan/planFor.js';

interface SourceSettings extends Omit<QueryOptions, 'schema'>, FetchLimits {
  /** Default: what introspection gives, which is asked once. */
  schema?: GraphQLSchema;
  variables?: Variables;
}

export type GraphqlSourceOptions = SourceSettings & (OverHttp | { execute: Execute });

export interface GraphqlSource extends DataSource {
  /** Bytes are counted only over a URL. */
  readonly stats: Readonly<Stats>;
  /** A source with these variables added. It shares the schema, the limits and the statistics. */
  with(variables: Variables): GraphqlSource;
  schema(): Promise<GraphQLSchema>;
}

/** A data source over any GraphQL API, which asks for what a template reads and no more. */
export function graphqlSource(options: GraphqlSourceOptions): GraphqlSource {
  checkOptions(options);
  if (options.operation !== undefined && !options.schema) parseOperation(options.operation);
  const server = 'execute' in options ? executingServer(options.execute) : httpServer(options);
  let pageSize = options.pageSize ?? DEFAULT_PAGE_SIZE;
  let introspected: Promise<GraphQLSchema> | undefined;

  async function schema(): Promise<GraphQLSchema> {
    // A failure is not kept, so that a long-lived source gets over an outage.
    const forget = (error: unknown): never => {
      introspected = undefined;
      throw error;
    };
    if (options.schema) return options.schema;
    introspected ??= introspect(server).catch(forget);
    return introspected;
  }

  async function fetchAll(template: Template, variables: Variables): Promise<object> {
    const operation = operationFor(await schema(), options.operation);
    for (;;) {
      const plan = planFor({ operation, pageSize }, template);
      try {
        return await new Fetch(plan, variables, server, options).run();
      } catch (error) {
        // Servers that limit a query's cost count it by the size of its pages.
        if (!(error instanceof TooLarge)) throw error;
        const smallest = planFor({ operation, pageSize: 1 }, template);
        if (smallest.query.text === plan.query.text) throw error;
        pageSize = Math.min(pageSize, Math.ceil(plan.pageSize / 2));
      }
    }
  }

  const sourceFor = (variables: Variables): GraphqlSource => ({
    stats: server.stats,
    schema,
    with: (more) => sourceFor({ ...variables, ...more }),
    fetch(selection: Selection, context?: FetchContext) {
      if (context?.sync)
        throw PipetteError.environment(
          'usage',
          'A GraphQL source is asynchronous. Use render, and not renderSync.',
        );
      const analysis = context?.analysis;
      return fetchAll({ selection, analysis }, variables).catch((error: unknown) => {
        throw located(error, analysis);
      });
    },
  });
  return sourceFor(options.variables ?? {});
}
