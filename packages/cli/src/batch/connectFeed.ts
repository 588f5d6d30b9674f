import type { Kind, PipetteError } from '@liquid-pipette/core';
import type { Config } from '@liquid-pipette/workspace';
import { resolve } from 'node:path';
import type { SourceFlags, TitleSource } from '../sources/openSource.js';
import type { Feed } from './Batch.js';

interface Choice {
  titles: readonly string[];
  kind: Kind;
  flags: SourceFlags;
  config: Config;
}

/** Every other title would fail in the same way. */
const UNUSABLE = /^connect-(?:credentials|url|settings|query)$|^schema-map$/;

/** Connect's titles, from a catalog or the API. */
export function connectFeed(source: TitleSource, { titles, kind, flags, config }: Choice): Feed {
  const { records, connection } = source;
  const { CONNECT_URL, CONNECT_ORGANIZATION } = process.env;
  return {
    noun: 'title',
    items: titles.map((label) => ({
      label,
      source: () => records.source(source.optionsFor(label, kind)),
    })),
    // A catalog has no requests to share, and small groups leave the collector less to copy.
    groupSize: connection ? (config.connect?.batchSize ?? 100) : 40,
    groupsAhead: connection ? (config.connect?.concurrency ?? 4) : 1,
    origin: connection ? `${CONNECT_URL} ${CONNECT_ORGANIZATION}` : resolve(flags.catalog ?? ''),
    judge,
    get stats() {
      return connection?.stats;
    },
  };
}

function judge({ diagnostics }: PipetteError): ReturnType<Feed['judge']> {
  const rule = diagnostics.find(({ severity }) => severity === 'error')?.rule ?? '';
  if (rule === 'connect-error') return 'bad-record';
  if (rule === 'connect-unavailable') return 'outage';
  return UNUSABLE.test(rule) ? 'unusable' : undefined;
}
