import { compile } from '@liquid-pipette/core';
import type { Template } from '@liquid-pipette/workspace';
import { dirname } from 'node:path';
import { findConfig, openWorkspace } from '../settings/openWorkspace.js';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import type { GraphqlFlags } from '../sources/openSource.js';
import { misuse } from '../terminal/failure.js';
import { printable } from '../terminal/printable.js';

type QueryFlags = TemplateFlags & GraphqlFlags;

export async function query(path: string, flags: QueryFlags): Promise<void> {
  const template = await loadTemplate(path, flags);
  const text = (await queryOfAnyApi(template, flags)) ?? (await queryOfConnect(template, flags));
  process.stdout.write(printable(text));
}

/** With no flag to say, the config's GraphQL schema is for the templates that are not Connect's. */
async function queryOfAnyApi(
  { file, options }: Template,
  flags: QueryFlags,
): Promise<string | undefined> {
  const { config, settingsFor, graphqlFor } = await (
    await openWorkspace(flags)
  ).configFor(dirname(file.name));
  const isAsked = (flags.schema ?? flags.operation ?? flags.pageSize) !== undefined;
  const isConfigured = graphqlFor(file.name) !== undefined;
  const mayHaveSchema = isConfigured || (settingsFor(file.name)?.schema ?? config.schema);
  if (!isAsked && (options.kind.shape || !mayHaveSchema)) return undefined;

  const { printQuery } = await import('../graphql/printQuery.js');
  const text = await printQuery(await loadTemplate(file, { ...flags, graphql: true }), flags);
  if (text === undefined && (isAsked || isConfigured))
    throw misuse(
      '"query" sends no request, so it needs the GraphQL schema. Give --schema FILE, as SDL or introspection JSON.',
    );
  return text;
}

async function queryOfConnect(template: Template, flags: QueryFlags): Promise<string> {
  const { file, options } = await loadTemplate(template.file, { ...flags, connect: true });
  const config = await findConfig(flags, dirname(file.name));
  const { printQueries } = await import('@liquid-pipette/connect-client/live');
  return printQueries(await compile(file.text, options), config.connect?.schema);
}
