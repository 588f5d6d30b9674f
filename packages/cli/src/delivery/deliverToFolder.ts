import type { Diagnostic } from '@liquid-pipette/core';
import type { Delivery, DeliveryDisk } from '@liquid-pipette/workspace/delivery';
import { pathOf } from '@liquid-pipette/workspace/internal';
import { deliverFully } from '@liquid-pipette/workspace/internal-delivery';
import type { SingleBar } from 'cli-progress';
import { dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { filesNamed } from '../files/inputs.js';
import { STDIN_NAME, textsRead } from '../files/readText.js';
import { settingsOf, type TemplateFlags } from '../settings/loadTemplate.js';
import { openWorkspace } from '../settings/openWorkspace.js';
import { schemaFilesOf, type SchemaFlags } from '../settings/schemaFilesOf.js';
import { chooseSource } from '../sources/chooseSource.js';
import type { TitleFlags } from '../sources/chooseTitles.js';
import type { GraphqlFlags, SourceFlags } from '../sources/openSource.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';
import { connectSupply } from './connectSupply.js';
import { Destination, type DestinationFlags } from './Destination.js';
import { printSummary } from './printSummary.js';
import { recipeOf } from './recipeOf.js';

export interface DeliveryFlags
  extends TemplateFlags, SourceFlags, GraphqlFlags, TitleFlags, SchemaFlags, DestinationFlags {
  hosted?: boolean;
  now?: Date;
}

const SIGNALS = { SIGINT: 130, SIGTERM: 143 };

/** Runs a delivery into `--out`. However it ends, it leaves whole packages and prints a summary. */
export async function deliverToFolder(delivery: Delivery, typed: DeliveryFlags): Promise<void> {
  const destination = await Destination.of(typed);
  const isBatch = delivery.name === undefined;
  const templates = delivery.files.map(({ template }) => template);
  const paths = templates.map(pathOf);
  const flags = await chooseSource(templates, typed, { isForConnect: !isBatch });
  const workspace = await openWorkspace(flags);
  const { config, file: configFile } = await workspace.configFor(
    isBatch ? dirname(paths[0] ?? '') : '.',
  );
  // A report must not replace it, even when the data comes from elsewhere.
  if (flags.report !== undefined && config.catalog) filesNamed.add(config.catalog);
  const { supply, origin, stats } =
    flags.graphql !== undefined
      ? await (await import('../graphql/graphqlSupply.js')).graphqlSupply(paths, flags)
      : await connectSupply(flags, config);
  // By default, V8 lets old replies pile up to four times the memory in use before it frees them.
  if (flags.catalog === undefined) setFlagsFromString('--heap-growing-percent=40');

  // A diff would run through the bar.
  const bar = flags.diff && process.stdout.isTTY ? undefined : await progressBar(supply.noun);
  const stop = new AbortController();
  const openDisk = (): DeliveryDisk => {
    for (const [signal, code] of Object.entries(SIGNALS))
      process.once(signal, () => stop.abort(code));
    // All else that has been read decides the output, so `--resume` must notice when it changes.
    const others = [configFile?.name, flags.catalog, flags.titles, flags.rows, '--where'];
    if (others.includes('-')) others.push(STDIN_NAME);
    const texts = [...textsRead].filter(([name]) => !others.includes(name));
    return destination.open(recipeOf({ delivery, texts, config, flags, origin }));
  };
  const outcome = await deliverFully(workspace, delivery, {
    supply,
    openDisk,
    settings: settingsOf(flags, undefined),
    schemaFiles: schemaFilesOf(flags, config, delivery.files),
    hosted: flags.hosted,
    resume: flags.resume,
    now: flags.now,
    report: destination.wantsReadiness,
    signal: stop.signal,
    onProgress: (done, total) => (bar?.isActive ? bar.update(done) : bar?.start(total, done)),
    onDiagnostics(diagnostics: readonly Diagnostic[]): void {
      if (bar?.isActive) process.stderr.write('\r\x1b[K');
      printDiagnostics(diagnostics);
    },
  }).finally(() => {
    bar?.stop();
    destination.close();
  });

  const { summary } = outcome;
  const { isDry } = destination;
  const more = { ...stats };
  try {
    Object.assign(more, await destination.finish(outcome));
  } finally {
    // The files are there, even if the report could not be written.
    printSummary(summary, { delivery, format: flags.format, noun: supply.noun, more, isDry });
  }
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
