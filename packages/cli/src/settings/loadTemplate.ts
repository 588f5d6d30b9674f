import type { Catalog } from '@liquid-pipette/connect-client';
import type { CompileOptions } from '@liquid-pipette/core';
import type { KindName, Template, TemplateSettings, TextFile } from '@liquid-pipette/workspace';
import { maxTemplateBytes } from '@liquid-pipette/workspace/internal';
import { readText } from '../files/readText.js';
import { misuse } from '../terminal/failure.js';
import { findConfig, openWorkspace, type WorkspaceFlags } from './openWorkspace.js';

export interface TemplateFlags extends WorkspaceFlags {
  kind?: KindName;
  input?: string[];
  partials?: string;
  escape?: CompileOptions['escape'];
  /** The file to write, or in a batch the format of its name. */
  output?: string;
  name?: string;
  strict?: boolean;
  expand?: boolean;
  data?: string;
  schema?: string;
  catalog?: string;
  connect?: boolean;
  graphql?: string | true;
  operation?: string;
}

/** Opens a template as the flags say. `-` is standard input. */
export async function loadTemplate(
  path: string | TextFile,
  flags: TemplateFlags,
  catalog?: Catalog,
): Promise<Template> {
  const workspace = await openWorkspace(flags);
  return workspace.open(path === '-' ? await readPiped(flags) : path, settingsOf(flags, catalog));
}

export function settingsOf(flags: TemplateFlags, catalog: Catalog | undefined): TemplateSettings {
  const { kind, partials, escape, strict, expand, schema, data, operation } = flags;
  return {
    kind,
    partials,
    escape,
    strict,
    expand,
    catalog,
    schema,
    data,
    operation,
    inputs: Object.fromEntries((flags.input ?? []).map(parseInput)),
    source: sourceOf(flags),
    outputFile: flags.output ?? flags.name,
  };
}

function sourceOf({ catalog, connect, graphql, data }: TemplateFlags): TemplateSettings['source'] {
  if (catalog || connect) return 'connect';
  if (graphql) return 'graphql';
  return data ? 'data' : undefined;
}

export async function readPiped(flags: WorkspaceFlags): Promise<TextFile> {
  const { limits } = await findConfig(flags);
  return readText('-', maxTemplateBytes(limits?.templateLength));
}

function parseInput(given: string): [name: string, tag: string] {
  const [, name, tag] = /^((?!entity=)[A-Za-z_][\w-]*)=(.+)$/s.exec(given) ?? [];
  if (!name || !tag)
    throw misuse(`--input takes NAME=TAG, such as file1=Feature, and got "${given}".`);
  return [name, tag];
}
