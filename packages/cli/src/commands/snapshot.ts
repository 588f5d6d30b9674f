import { parseCatalog, type SnapshotRequest } from '@liquid-pipette/connect-client';
import { compile } from '@liquid-pipette/core';
import { resolveOptions } from '@liquid-pipette/workspace/internal';
import { TitleSource } from '@liquid-pipette/workspace/internal-delivery';
import { dirname } from 'node:path';
import { findTemplates } from '../files/findTemplates.js';
import { writeResult } from '../files/writeResult.js';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import { findConfig } from '../settings/openWorkspace.js';
import { chooseTitles, type TitleFlags } from '../sources/chooseTitles.js';
import { openRecords, requireOneSource, type SourceFlags } from '../sources/openSource.js';
import { misuse } from '../terminal/failure.js';
import { toJson } from '../terminal/printable.js';

type SnapshotFlags = TemplateFlags & SourceFlags & TitleFlags;

export async function snapshot(patterns: string[], flags: SnapshotFlags): Promise<void> {
  requireOneSource(flags);
  if (/\.(?:csv|tsv|xlsx)$/i.test(flags.output ?? ''))
    throw misuse('A snapshot is JSON, and would not open under that name. End the name in .json.');
  const paths = await findTemplates(patterns, flags);
  const config = await findConfig(flags, dirname(paths[0] ?? '.'));
  const source = new TitleSource(await openRecords(flags, config));
  const listed = await chooseTitles(flags, source.catalog);

  const requestsOf: ((title: string) => SnapshotRequest)[] = [];
  for (const path of paths) {
    const { file, options } = await loadTemplate(path, { ...flags, output: undefined });
    const { analysis, selection } = await compile(file.text, options);
    source.connection?.vet(analysis);
    requestsOf.push((title) => ({ ...resolveOptions(title, options), selection }));
  }
  const titles = [...new Set(await Promise.all(listed.map((given) => source.idOf(given))))];
  const catalog = await source.records.snapshot(
    titles.flatMap((title) => requestsOf.map((of) => of(title))),
  );
  const text = toJson(catalog);
  // Records that contradict each other fail here, and not when the snapshot is needed.
  await parseCatalog(text, 'the snapshot');
  await writeResult(flags.output, text);
}
