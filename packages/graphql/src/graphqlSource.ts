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
import { mergeSettings } from './fetch/userSettings.js';
import { Schemas } from './fetch/Schemas.js';
import type { UserSettings } from './fetch/Server.js';
import { executingServers, httpServers, type Execute, type OverHttp } from './fetch/servers.js';
import type { QueryOptions } from './graphqlQuery.js';
import { TooLarge } from './http/failures.js';
import type { Stats } from './http/Transport.js';
import { parseOperation } from './operation/Operation.js';
import type { Variables } from './operation/variableValues.js';
import { located } from './plan/located.js';
import { DEFAULT_PAGE_SIZE, operationFor, planFor } from './plan/planFor.js';

interface SourceSettings extends Omit<QueryOptions, 'schema'>, FetchLimits {
  /** Default: what introspection gives, which is asked once for each user. */
  schema?: GraphQLSchema;
  variables?: Variables;
}

export type GraphqlSourceOptions = SourceSettings &
  (OverHttp | ({ execute: Execute } & UserSettings));

export interface GraphqlSource extends DataSource {
  /** Bytes are counted only over a URL. */
  readonly stats: Readonly<Stats>;
  /** A source with these variables added, and its own headers and signal. It shares the limits and the statistics. */
  with(variables: Variables, settings?: UserSettings): GraphqlSource;
  schema(): Promise<GraphQLSchema>;
}

/** A data source over any GraphQL API, which asks for what a template reads and no more. */
export function graphqlSource(options: GraphqlSourceOptions): GraphqlSource {
  checkOptions(options);
  if (options.operation !== undefined && !options.schema) parseOperation(options.operation);
  const servers = 'execute' in options ? executingServers(options.execute) : httpServers(options);
  const schemas = new Schemas(servers);
  let acceptedSize = options.pageSize ?? DEFAULT_PAGE_SIZE;

  async function schemaFor(settings: UserSettings): Promise<GraphQLSchema> {
    return options.schema ?? schemas.for(settings);
  }

  async function fetchAll(
    selection: Selection,
    context: Partial<FetchContext>,
    variables: Variables,
    settings: UserSettings,
  ): Promise<object> {
    const operation = operationFor(await schemaFor(settings), options);
    const server = servers.for(settings);
    let [pageSize, isGuess] = [acceptedSize, false];
    for (;;) {
      const plan = planFor(
        { operation, pageSize, listSize: pageSize },
        { selection, analysis: context.analysis },
      );
      const fetch = new Fetch(plan, variables, server, { ...options, maxRows: context.maxRows });
      try {
        const data = await fetch.run();
        if (!isGuess) acceptedSize = Math.min(acceptedSize, pageSize);
        for (const warning of fetch.warnings) context.warn?.(warning);
        return data;
      } catch (error) {
        // Servers that limit a query's cost or time count it by the size of its pages.
        const refused = Math.min(fetch.largestPage, pageSize);
        if (!(error instanceof TooLarge) || refused <= 1) throw error;
        pageSize = smallerSize(refused, error);
        isGuess ||= error.isGuess;
      }
    }
  }

  const sourceFor = (variables: Variables, settings: UserSettings): GraphqlSource => ({
    stats: servers.stats,
    schema: () => schemaFor(settings),
    with: (more, own = {}) => sourceFor({ ...variables, ...more }, mergeSettings(settings, own)),
    fetch(selection: Selection, context: Partial<FetchContext> = {}) {
      if (context.sync)
        throw PipetteError.environment(
          'usage',
          'A GraphQL source is asynchronous. Use render, and not renderSync.',
        );
      return fetchAll(selection, context, variables, settings).catch((error: unknown) => {
        throw located(error, context.analysis);
      });
    },
  });
  // Over HTTP, the transport has the source's own headers and signal.
  return sourceFor(options.variables ?? {}, 'execute' in options ? mergeSettings({}, options) : {});
}

/** The most that the server's refusal names, or else half. Very small numbers in it mean something else. */
function smallerSize(refused: number, { sizes }: TooLarge): number {
  const named = sizes.filter((size) => size >= 5 && size < refused);
  return named.length ? Math.max(...named) : Math.ceil(refused / 2);
}
