import type { Analysis } from '@liquid-pipette/core';
import type { Stats } from '@liquid-pipette/graphql/internal';
import { recordsIn, type Records } from '../resolve/Records.js';
import { Batcher } from './Batcher.js';
import { connectTransport, type TransportOptions } from './connectTransport.js';
import { HouseIds } from './HouseIds.js';
import { LiveStore } from './LiveStore.js';
import { locateEverything, refuseEverything } from './refuseEverything.js';
import { SchemaMap, type MapOverrides } from './SchemaMap.js';

export interface ConnectOptions extends TransportOptions {
  schema?: MapOverrides;
  /** The most records in one request. Default: 100. */
  batchSize?: number;
}

export interface Connection extends Records {
  readonly stats: Readonly<Stats>;
  /** Throws, with the line, if a template needs too much to be fetched. */
  vet(analysis: Analysis): void;
  /** The ids of the titles with a house id, or nothing if the schema map or the server has no such query. */
  findByHouseId(houseId: string): Promise<string[] | undefined>;
}

/**
 * Connect's GraphQL API. Renders that run at the same time share requests, and ancestors are
 * remembered, so make a new connection for each batch of work.
 */
export function connect(options: ConnectOptions): Connection {
  const map = new SchemaMap(options.schema);
  const transport = connectTransport(options);
  const newBatcher = (): Batcher => new Batcher(transport, map, options.batchSize ?? 100);
  const records = recordsIn(new LiveStore(newBatcher(), map));
  const houseIds = new HouseIds(newBatcher(), map);
  return {
    ...records,
    stats: transport.stats,
    vet: refuseEverything,
    findByHouseId: (houseId) => houseIds.find(houseId),
    source: (resolveOptions) => ({
      async fetch(selection, context) {
        if (context.analysis) refuseEverything(context.analysis);
        try {
          return await records.source(resolveOptions).fetch(selection, context);
        } catch (error) {
          throw locateEverything(error, context.analysis);
        }
      },
    }),
  };
}
