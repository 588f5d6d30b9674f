import type { Connection } from '@liquid-pipette/connect-client/live';
import type { RenderInput } from '@liquid-pipette/core';
import type { Template, TextFile } from '@liquid-pipette/workspace';
import { pathOf } from '@liquid-pipette/workspace/internal';
import { TitleSource } from '@liquid-pipette/workspace/internal-delivery';
import { dirname } from 'node:path';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import { findConfig } from '../settings/openWorkspace.js';
import { openRecords, type SourceFlags } from './openSource.js';

/** A template, with the source of one title's data for it. */
export async function openTitle(
  file: string | TextFile,
  title: string,
  flags: TemplateFlags & SourceFlags,
): Promise<{ template: Template; input: RenderInput; stats?: Connection['stats'] }> {
  const config = await findConfig(flags, dirname(pathOf(file)));
  const titles = new TitleSource(await openRecords(flags, config));
  const template = await loadTemplate(file, flags, titles.catalog);
  const source = titles.source(title, template.options);
  return { template, input: { source }, stats: titles.connection?.stats };
}
