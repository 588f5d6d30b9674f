import { nameKind } from '@liquid-pipette/connect-client';
import { liquidKind, type Diagnostic } from '@liquid-pipette/core';
import { readRowList } from '@liquid-pipette/workspace/internal';
import { dirname } from 'node:path';
import type { OpenSupply } from '../delivery/connectSupply.js';
import { readContent } from '../files/readText.js';
import { openWorkspace } from '../settings/openWorkspace.js';
import type { TitleFlags } from '../sources/chooseTitles.js';
import type { GraphqlFlags } from '../sources/openSource.js';
import { readOptions } from '../sources/readOptions.js';
import { misuse } from '../terminal/failure.js';
import { Api, type Row } from './Api.js';
import { GraphqlFeed } from './GraphqlFeed.js';
import { isSecret } from './readHeaders.js';
import { readSettings } from './readSettings.js';
import { unknownFields } from './unknownFields.js';

type Flags = GraphqlFlags & TitleFlags;

/** @param paths The templates. One query fetches for all of them. */
export async function graphqlSupply(paths: readonly string[], flags: Flags): Promise<OpenSupply> {
  await requireOneApi(paths, flags);
  const api = new Api(await readSettings(paths[0] ?? '', flags), flags);
  const rows = await readRows(api, flags);
  const columns = new Set(rows.flatMap((row) => Object.keys(row)));
  const supply: OpenSupply['supply'] = {
    source: 'graphql',
    noun: 'row',
    nameKind: { ...liquidKind, warnOfBlanks: true, finish: nameKind().finish },
    conditionKind: async () => ({ ...liquidKind, shape: await api.shape() }),
    async feedFor(readers) {
      for (const { compiled } of readers) await api.plan(compiled, columns);
      const shape = await api.shape();
      const warnings: Diagnostic[] = [];
      for (const { role, text, options } of readers) {
        // A blank would spoil every name.
        if (role === 'name')
          unknownFields(text, { ...options, kind: liquidKind, strict: true }, shape);
        if (role === 'content') warnings.push(...unknownFields(text, options, shape));
      }
      return new GraphqlFeed(api, { rows, columns: [...columns], warnings });
    },
  };
  return { supply, origin: originOf(api, [...columns]), stats: api.stats };
}

async function requireOneApi(paths: readonly string[], flags: Flags): Promise<void> {
  const workspace = await openWorkspace(flags);
  let first: string | undefined;
  for (const path of paths) {
    const settings = JSON.stringify([(await workspace.configFor(dirname(path))).graphqlFor(path)]);
    if (settings === (first ??= settings)) continue;
    throw misuse(
      `The config gives ${paths[0]} and ${path} different "graphql" settings, but a delivery fetches for all of its templates at once. Give them the same.`,
    );
  }
}

function originOf({ settings, endpoint, variables }: Api, columns: readonly string[]): string {
  // A run that its token outlived is resumed with a new one.
  const headers = Object.entries(endpoint.headers).filter(([name]) => !isSecret(name));
  const files = [settings.operation?.text, settings.schemaText, settings.paging];
  return JSON.stringify([endpoint.url, headers, files, variables.values, columns]);
}

async function readRows({ variables }: Api, flags: Flags): Promise<Row[]> {
  const { column, all, title, rows: path = flags.titles } = flags;
  const { names, sole } = variables;
  const unfit = all ? '--all' : title && '--title';
  if (unfit || path === undefined)
    throw misuse(
      `A batch from a GraphQL API takes its variables from a list. Give --rows FILE${unfit ? ` in place of ${unfit}` : ''}.`,
    );
  if (!names.length)
    throw misuse(
      'The list gives values for variables, but the operation has no variables. Give --operation FILE, with a query such as "query ($id: ID!) { order(id: $id) }".',
    );
  if (column !== undefined && sole === undefined)
    throw misuse(
      `--column is for the one variable that has no value. Give the others with --var, or head the columns with their names: ${names.join(', ')}.`,
    );
  const { content, name } = await readContent(path);
  return readRowList(content, name, { ...readOptions, names, sole, column });
}
