import type { TextFile } from '@liquid-pipette/workspace';
import { isConnect, pathOf } from '@liquid-pipette/workspace/internal';
import { dirname } from 'node:path';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import { openWorkspace } from '../settings/openWorkspace.js';
import { misuse } from '../terminal/failure.js';
import { requireOneSource, type GraphqlFlags, type SourceFlags } from './openSource.js';

type Flags = TemplateFlags & SourceFlags & GraphqlFlags & { title?: unknown; all?: boolean };

interface Command {
  /** The templates need not show that they are for Connect. */
  isForConnect?: boolean;
  takesData?: boolean;
}

const GRAPHQL_FLAGS = ['graphql', 'operation', 'schema', 'var', 'pageSize', 'rows'] as const;

/** The flags with exactly one source: the one that they name, or else the config's API or catalog. */
export async function chooseSource<Given extends Flags>(
  templates: readonly (string | TextFile)[],
  flags: Given,
  { isForConnect = false, takesData = false }: Command,
): Promise<Given> {
  const own = GRAPHQL_FLAGS.find((name) => flags[name] !== undefined);
  const other = (['data', 'catalog', 'connect'] as const).find((name) => flags[name] !== undefined);
  if (own && other) {
    const flag = own === 'pageSize' ? 'page-size' : own;
    const why = own === 'graphql' ? 'Give one source of data.' : 'It is for --graphql.';
    throw misuse(`--${flag} does not go with --${other}. ${why}`);
  }
  const withGraphql = { ...flags, graphql: flags.graphql ?? true };
  if (own) return withGraphql;

  const configured = other ? [] : await Promise.all(templates.map((one) => sourcesFor(one, flags)));
  const hasApi = configured.some(({ isGraphql }) => isGraphql);
  // An API has no titles, so these two flags can only mean the catalog.
  if (hasApi && flags.title === undefined && !flags.all) return withGraphql;
  const [catalog, another] = new Set(configured.flatMap((one) => one.catalog ?? []));
  if (another !== undefined)
    throw misuse(
      `The templates have different catalogs, ${catalog} and ${another}. Choose one with --catalog.`,
    );
  const [first = ''] = templates;
  if (catalog !== undefined && (isForConnect || (await readsConnect(first, flags))))
    return { ...flags, catalog };
  if (hasApi) return withGraphql;
  requireOneSource(
    flags,
    `${takesData ? '--data FILE, ' : ''}--catalog FILE, --connect or --graphql URL`,
  );
  return flags;
}

async function sourcesFor(
  template: string | TextFile,
  flags: Flags,
): Promise<{ isGraphql: boolean; catalog: string | undefined }> {
  const path = pathOf(template);
  const found = await (await openWorkspace(flags)).configFor(dirname(path));
  return {
    isGraphql: found.graphqlFor(path) !== undefined,
    catalog: found.settingsFor(path)?.catalog ?? found.config.catalog,
  };
}

async function readsConnect(given: string | TextFile, flags: Flags): Promise<boolean> {
  const template = await loadTemplate(given, flags);
  // It may read `entity` only in a partial.
  return (
    isConnect(template.options.kind) ||
    (await template.describe()).analysis.globals.names.includes('entity')
  );
}
