import type { Diagnostic } from '@liquid-pipette/core';
import { deliver, type Delivery } from '@liquid-pipette/workspace/delivery';
import { pathOf } from '@liquid-pipette/workspace/internal';
import type { SingleBar } from 'cli-progress';
import { dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { STDIN_NAME, textsRead } from '../files/readText.js';
import { settingsOf, type TemplateFlags } from '../settings/loadTemplate.js';
import { openWorkspace } from '../settings/openWorkspace.js';
import { schemaFilesOf, type SchemaFlags } from '../settings/schemaFilesOf.js';
import { chooseSource } from '../sources/chooseSource.js';
import type { TitleFlags } from '../sources/chooseTitles.js';
import type { GraphqlFlags, SourceFlags } from '../sources/openSource.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';
import { connectSupply } from './connectSupply.js';
import { OutputFolder } from './OutputFolder.js';
import { printSummary } from './printSummary.js';
import { recipeOf } from './recipeOf.js';

export interface DeliveryFlags
  extends TemplateFlags, SourceFlags, GraphqlFlags, TitleFlags, SchemaFlags {
  out: string;
  format: 'text' | 'json';
  resume?: boolean;
  hosted?: boolean;
}

const SIGNALS = { SIGINT: 130, SIGTERM: 143 };

/** Runs a delivery into `--out`. However it ends, it leaves whole packages and prints a summary. */
export async function deliverToFolder(delivery: Delivery, typed: DeliveryFlags): Promise<void> {
  const isBatch = delivery.name === undefined;
  const templates = delivery.files.map(({ template }) => template);
  const paths = templates.map(pathOf);
  const flags = await chooseSource(templates, typed, { isForConnect: !isBatch });
  const workspace = await openWorkspace(flags);
  const { config, file: configFile } = await workspace.configFor(
    isBatch ? dirname(paths[0] ?? '') : '.',
  );
  const { supply, origin, stats } =
    flags.graphql !== undefined
      ? await (await import('../graphql/graphqlSupply.js')).graphqlSupply(paths, flags)
      : await connectSupply(flags, config);
  // By default, V8 lets old replies pile up to four times the memory in use before it frees them.
  if (flags.catalog === undefined) setFlagsFromString('--heap-growing-percent=40');

  const bar = await progressBar(supply.noun);
  const stop = new AbortController();
  let folder: OutputFolder | undefined;
  const openDisk = (): OutputFolder => {
    for (const [signal, code] of Object.entries(SIGNALS))
      process.once(signal, () => stop.abort(code));
    // All else that has been read decides the output, so `--resume` must notice when it changes.
    const others = [configFile?.name, flags.catalog, flags.titles, flags.rows, '--where'];
    if (others.includes('-')) others.push(STDIN_NAME);
    const texts = [...textsRead].filter(([name]) => !others.includes(name));
    const recipe = recipeOf({ delivery, texts, config, flags, origin });
    return (folder = new OutputFolder(flags.out, recipe, flags.resume === true));
  };
  const summary = await deliver(workspace, delivery, {
    supply,
    openDisk,
    settings: settingsOf(flags, undefined),
    schemaFiles: schemaFilesOf(flags, config, delivery.files),
    hosted: flags.hosted,
    resume: flags.resume,
    signal: stop.signal,
    onProgress: (done, total) => (bar?.isActive ? bar.update(done) : bar?.start(total, done)),
    onDiagnostics(diagnostics: readonly Diagnostic[]): void {
      if (bar?.isActive) process.stderr.write('\r\x1b[K');
      printDiagnostics(diagnostics);
    },
  }).finally(() => {
    bar?.stop();
    folder?.close();
  });

  printSummary(summary, { delivery, format: flags.format, noun: supply.noun, stats });
  // Requests may still be under way.
  if (stop.signal.aborted) process.exit(Number(stop.signal.reason));
  if (summary.error) throw summary.error;
  if (summary.fault) process.exitCode = summary.fault === 'input' ? 1 : 2;
}

async function progressBar(noun: string): Promise<SingleBar | undefined> {
  if (!process.stderr.isTTY) return undefined;
  const { SingleBar } = (await import('cli-progress')).default;
  return new SingleBar({
    format: `{bar} {value}/{total} ${noun}s`,
    clearOnComplete: true,
    linewrap: true,
  });
}
