import { PipetteError } from '@liquid-pipette/core';
import { ApiDefinitions } from './ApiDefinitions.js';
import type { Batcher } from './Batcher.js';
import { ReplyReader } from './readReply.js';
import type { SchemaMap } from './SchemaMap.js';

const ENTRIES = [
  'Query.titles',
  'Query.titles(houseId)',
  'Query.titles(houseId:)',
  'Title.houseId',
];
const FIELDS = ['id', 'houseId'];

/** Looks titles up by house id. No such query is published, so a server may well refuse it. */
export class HouseIds {
  readonly #reader: ReplyReader;
  #isRefused = false;

  /** @param batcher One of its own, so that a refusal fails no other record of the request. */
  constructor(
    private readonly batcher: Batcher,
    private readonly map: SchemaMap,
  ) {
    this.#reader = new ReplyReader(map, new ApiDefinitions());
  }

  /** The ids of the titles, or nothing if the schema map or the server does not allow the question. */
  async find(houseId: string): Promise<string[] | undefined> {
    if (this.#isRefused || !ENTRIES.every((key) => this.map.targets.get(key))) return undefined;
    const reader = this.#reader;
    const page = async (skip?: number): Promise<unknown> => {
      const reply = await this.batcher.ask({ of: 'titles', id: houseId, fields: FIELDS, skip });
      return reader.root(reply, 'Query.titles');
    };
    try {
      const nodes = await reader.allPages(await page(), page);
      const titles = nodes.map((node) => reader.record(node, 'Title', ['houseId']));
      // The server's filter may be a search, which finds HL-10 for HL-1.
      return titles.filter((title) => String(title['houseId']) === houseId).map(({ id }) => id);
    } catch (error) {
      if (!(error instanceof PipetteError) || error.diagnostics[0]?.rule !== 'connect-query')
        throw error;
      this.#isRefused = true;
      return undefined;
    }
  }
}
