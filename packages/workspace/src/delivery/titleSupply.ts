import { metadataKind, nameKind, type Catalog } from '@liquid-pipette/connect-client';
import type { Connection } from '@liquid-pipette/connect-client/live';
import { selectPaths, type PipetteError, type Selection, type Step } from '@liquid-pipette/core';
import type { Config } from '../config/configSchema.js';
import { resolveOptions } from '../templates/resolveOptions.js';
import type { TitleFinder } from '../TitleFinder.js';
import { TitleSource } from '../TitleSource.js';
import { isSnippetFile } from './Snippets.js';
import type { Feed, Reader, Supply } from './Supply.js';

/** Every other title would fail in the same way. */
const UNUSABLE = /^connect-(?:credentials|url|settings|query)$|^schema-map$/;

/**
 * Connect's titles, from a catalog or the API.
 * @param titles Ids or house ids.
 */
export function titleSupply(
  from: Catalog | Connection,
  titles: readonly string[],
  { connect, limits }: Config = {},
): Supply {
  const source = new TitleSource(from, new Set('titles' in from ? [] : titles));
  const { catalog, connection, finder } = source;
  return {
    source: 'connect',
    noun: 'title',
    nameKind: nameKind(),
    conditionKind: () => metadataKind({ catalog }),
    selectNames: connection && selectNames,
    async feedFor(readers) {
      for (const { compiled } of readers) connection?.vet(compiled.analysis);
      const labels = distinct(titles, finder);
      if (catalog?.snapshot) await requireCovered(catalog, labels, readers);
      return {
        items: labels.map((label) => ({
          label,
          source: ({ kind }) => source.source(label, { kind, limits }),
        })),
        // A catalog has no requests to share, and small groups leave the collector less to copy.
        groupSize: connection ? (connect?.batchSize ?? 100) : 40,
        groupsAhead: connection ? (connect?.concurrency ?? 4) : 1,
        // They could not be merged: a job and a metadata file may mean different media items by one tag.
        sharesFetches: true,
        judge,
      };
    },
  };
}

/** These two fields are published, and come with records that are fetched in any case. */
function selectNames({ root }: Selection): Selection {
  const paths: Step[][] = [];
  let title: Step[] = ['entity'];
  for (let need = root.fields?.['entity']; need; need = need.fields?.['parent']) {
    paths.push([...title, 'name']);
    for (const tag of Object.keys(need.fields?.['tags']?.fields ?? {}))
      if (tag !== 'size') paths.push([...title, 'tags', tag, 'filename']);
    title = [...title, 'parent'];
  }
  return selectPaths(paths.map((steps) => ({ steps, use: 'text' })));
}

/** What a snapshot lacks for every title is said once. */
async function requireCovered(
  catalog: Catalog,
  titles: readonly string[],
  readers: readonly Reader[],
): Promise<void> {
  const coverage = (await import('@liquid-pipette/connect-client/internal')).coverageOf(catalog);
  const title = titles.find((one) => coverage?.has(one));
  const content = readers.find(({ role }) => role === 'content');
  if (title === undefined || !content) return;
  coverage?.require(
    readers.map(({ role, text, options, compiled: { selection, analysis } }) => {
      // A name or a condition is fetched as its template is.
      const { kind = metadataKind() } = role === 'content' ? options : content.options;
      const { file = '' } = options;
      const given = isSnippetFile(file) ? ['--reads', text] : [file];
      return { ...resolveOptions(title, { kind }), selection, analysis, arguments: given };
    }),
  );
}

/** A title may be listed by id and by house id. One that is not clear stays, to fail alone. */
function distinct(titles: readonly string[], finder: TitleFinder | undefined): string[] {
  const ids = titles.map((given) => {
    const matches = finder?.matches(given);
    return matches?.length === 1 ? (matches[0] ?? given) : given;
  });
  return [...new Set(ids)];
}

function judge({ diagnostics }: PipetteError): ReturnType<Feed['judge']> {
  const rule = diagnostics.find(({ severity }) => severity === 'error')?.rule ?? '';
  if (rule === 'connect-error') return 'bad-record';
  if (rule === 'connect-unavailable') return 'outage';
  return UNUSABLE.test(rule) ? 'unusable' : undefined;
}
