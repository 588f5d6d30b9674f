import { metadataKind, parseCatalog, type SnapshotRequest } from '@liquid-pipette/connect-client';
import { compile, mergeSelections, type CompiledTemplate } from '@liquid-pipette/core';
import { isConnect, resolveOptions } from '@liquid-pipette/workspace/internal';
import { TitleSource } from '@liquid-pipette/workspace/internal-delivery';
import { dirname } from 'node:path';
import { findTemplates } from '../files/findTemplates.js';
import { textsRead } from '../files/readText.js';
import { writeResult } from '../files/writeResult.js';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import { findConfig } from '../settings/openWorkspace.js';
import { chooseTitles, type TitleFlags } from '../sources/chooseTitles.js';
import { openRecords, requireOneSource, type SourceFlags } from '../sources/openSource.js';
import { misuse } from '../terminal/failure.js';
import { toJson } from '../terminal/printable.js';

type SnapshotFlags = TemplateFlags & SourceFlags & TitleFlags & { reads?: string[] };

/** Those that decide what is saved. */
const RECORDED = [
  'reads',
  'kind',
  'input',
  'config',
  'plugin',
  'partials',
  'catalog',
  'connect',
  'title',
  'titles',
  'column',
  'all',
] as const;

export async function snapshot(patterns: string[], flags: SnapshotFlags): Promise<void> {
  requireOneSource(flags);
  if (/\.(?:csv|tsv|xlsx)$/i.test(flags.output ?? ''))
    throw misuse('A snapshot is JSON, and would not open under that name. End the name in .json.');
  const paths = await findTemplates(patterns, flags);
  const config = await findConfig(flags, dirname(paths[0] ?? '.'));
  const source = new TitleSource(await openRecords(flags, config));
  const { title = [], ...lists } = flags;
  // The advice for a title that is missing adds it, whichever way the others were given.
  const hasList = flags.titles !== undefined || flags.all || !title.length;
  const listed = [...(hasList ? await chooseTitles(lists, source.catalog) : []), ...title];

  const snippets: CompiledTemplate[] = [];
  for (const text of flags.reads ?? []) {
    textsRead.set('--reads', text);
    snippets.push(await compile(text, { kind: metadataKind(), file: '--reads' }));
  }
  const requestsOf: ((title: string) => SnapshotRequest)[] = [];
  for (const path of paths) {
    const template = await loadTemplate(path, { ...flags, output: undefined });
    const { options } = template;
    // The preview of hosted Connect reads a little more, and must work from the snapshot too.
    const readers = [await template.compile({ hosted: isConnect(options.kind) }), ...snippets];
    for (const { analysis } of readers) source.connection?.vet(analysis);
    const selection = mergeSelections(...readers.map((one) => one.selection));
    requestsOf.push((title) => ({ ...resolveOptions(title, options), selection }));
  }
  const titles = [...new Set(await Promise.all(listed.map((given) => source.idOf(given))))];
  const catalog = await source.records.snapshot(
    titles.flatMap((title) => requestsOf.map((of) => of(title))),
  );
  catalog.snapshot &&= { arguments: [...patterns, ...argumentsOf(flags)], ...catalog.snapshot };
  const text = toJson(catalog);
  // Records that contradict each other fail here, and not when the snapshot is needed.
  await parseCatalog(text, 'the snapshot');
  await writeResult(flags.output, text);
}

function argumentsOf(flags: SnapshotFlags): string[] {
  return RECORDED.flatMap((name) =>
    [flags[name] ?? []]
      .flat()
      .flatMap((value) => (typeof value === 'string' ? [`--${name}`, value] : `--${name}`)),
  );
}
