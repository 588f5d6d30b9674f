import { nameKind } from '@liquid-pipette/connect-client';
import { liquidKind } from '@liquid-pipette/core';
import { readRowList } from '@liquid-pipette/workspace/internal';
import type { Supply } from '../batch/Batch.js';
import { NAME_FILE } from '../batch/names/NameFormat.js';
import { readContent } from '../files/readText.js';
import type { TitleFlags } from '../sources/chooseTitles.js';
import type { GraphqlFlags } from '../sources/openSource.js';
import { readOptions } from '../sources/readOptions.js';
import { misuse } from '../terminal/failure.js';
import { Api, type Row } from './Api.js';
import { GraphqlFeed } from './GraphqlFeed.js';
import { readSettings } from './readSettings.js';
import { unknownFields } from './unknownFields.js';

type Flags = GraphqlFlags & TitleFlags & { name: string };

export async function graphqlSupply(path: string, flags: Flags): Promise<Supply> {
  const api = new Api(await readSettings(path, flags), flags);
  const rows = await readRows(api, flags);
  const columns = new Set(rows.flatMap((row) => Object.keys(row)));
  return {
    nameKind: { ...liquidKind, warnOfBlanks: true, finish: nameKind().finish },
    conditionKind: async () => ({ ...liquidKind, shape: await api.shape() }),
    async feedFor({ file, options }, { template, name, condition }) {
      for (const one of [template, name, condition]) if (one) await api.plan(one, columns);
      const shape = await api.shape();
      // A blank would spoil every name.
      const ofName = { ...options, kind: liquidKind, file: NAME_FILE, strict: true };
      unknownFields(flags.name, ofName, shape);
      const warnings = unknownFields(file.text, options, shape);
      return new GraphqlFeed(api, { rows, columns: [...columns], template, warnings });
    },
  };
}

async function readRows({ variables }: Api, flags: Flags): Promise<Row[]> {
  const { column, all, rows: path = flags.titles } = flags;
  const { names, sole } = variables;
  if (all || path === undefined)
    throw misuse(
      `A batch from a GraphQL API takes its variables from a list. Give --rows FILE${all ? ' in place of --all' : ''}.`,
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
