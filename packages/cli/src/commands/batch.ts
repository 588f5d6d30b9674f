import { compile } from '@liquid-pipette/core';
import { dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { OutputFolder } from '../batch/OutputFolder.js';
import { runBatch } from '../batch/runBatch.js';
import { Tally } from '../batch/Tally.js';
import { textsRead } from '../files/readText.js';
import { findConfig } from '../settings/findConfig.js';
import { loadKind } from '../settings/kinds.js';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import { chooseTitles, type TitleFlags } from '../sources/chooseTitles.js';
import { openSource, requireOneSource, type SourceFlags } from '../sources/openSource.js';
import { plural } from '../terminal/plural.js';
import { toJson } from '../terminal/printable.js';

interface BatchFlags extends TemplateFlags, SourceFlags, TitleFlags {
  name: string;
  out: string;
  resume?: boolean;
  xsd?: string;
  format: 'text' | 'json';
}

const NAME_FILE = '--name';

export async function batch(path: string, flags: BatchFlags): Promise<void> {
  requireOneSource(flags);
  const source = await openSource(flags, dirname(path));
  const titles = await chooseTitles(flags, source);
  const { text, options } = await loadTemplate(path, flags);
  const template = await compile(text, { ...options, trace: !!flags.xsd });
  textsRead.set(NAME_FILE, flags.name);
  // A blank in a file name is never meant.
  const nameOptions = {
    file: NAME_FILE,
    kind: await loadKind('name', {}),
    escape: 'none',
    strict: false,
  } as const;
  const name = await compile(flags.name, {
    ...options,
    ...nameOptions,
    severities: { 'blank-output': 'error', 'empty-attribute': 'error' },
  });
  for (const { analysis } of [template, name]) source.connection?.vet(analysis);

  const { connect } = (await findConfig(flags.config, dirname(path))).config;
  const validate = flags.xsd
    ? (await import('../files/validateXsd.js')).xsdValidator(flags.xsd)
    : undefined;
  // Replies live long enough to be promoted, and V8 would let them pile up to four times the live heap.
  if (source.connection) setFlagsFromString('--heap-growing-percent=40');
  const folder = new OutputFolder(flags.out);
  const tally = new Tally(titles.length);
  await tally.showProgress();
  const summarise = (): void => printSummary(tally, flags, source.connection?.stats);

  for (const [signal, code] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const) {
    process.once(signal, () => {
      // What is being written is finished first, so that no temporary file is left.
      void tally.writing.finally(() => {
        summarise();
        process.exit(code);
      });
      tally.interrupted = true;
    });
  }
  try {
    await runBatch({
      titles,
      template,
      name,
      folder,
      tally,
      validate,
      sourceFor: (title) => source.records.source(source.optionsFor(title, options.kind)),
      resume: flags.resume === true,
      // A catalog has no requests to share, and small groups leave the collector less to copy.
      groupSize: source.connection ? (connect?.batchSize ?? 100) : 40,
      groupsAhead: source.connection ? (connect?.concurrency ?? 4) : 1,
    });
  } finally {
    await tally.writing;
    await folder.close();
    summarise();
  }
  process.exitCode = tally.exitCode;
}

function printSummary(tally: Tally, flags: BatchFlags, stats: object | undefined): void {
  tally.stop();
  const { titles, written, skipped, warnings, failures, done } = tally;
  const seconds = Number(process.uptime().toFixed(2));
  if (flags.format === 'json') {
    process.stdout.write(
      toJson({
        titles,
        written,
        skipped,
        failed: failures.length,
        warnings,
        seconds,
        ...stats,
        failures,
      }),
    );
    return;
  }
  const rest = done < titles ? ` ${titles - done} are left: run again with --resume.` : '';
  process.stderr.write(
    `${plural(titles, 'title')}: ${written} written, ${skipped} skipped, ${failures.length} failed, ${plural(warnings, 'warning')}, in ${seconds} s.${rest}\n`,
  );
}
