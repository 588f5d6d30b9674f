import type { RenderInput } from '@liquid-pipette/core';
import { plural } from '@liquid-pipette/core/internal';
import type { Template, TextFile } from '@liquid-pipette/workspace';
import { isCatalog, parseData } from '@liquid-pipette/workspace/internal';
import { openValidator, prepareOutput } from '@liquid-pipette/workspace/internal-delivery';
import { dirname } from 'node:path';
import { readText } from '../files/readText.js';
import { writeResult } from '../files/writeResult.js';
import { loadTemplate, readPiped, type TemplateFlags } from '../settings/loadTemplate.js';
import { findConfig, openWorkspace } from '../settings/openWorkspace.js';
import { schemaFilesOf, type SchemaFlags } from '../settings/schemaFilesOf.js';
import { chooseSource } from '../sources/chooseSource.js';
import type { GraphqlFlags, SourceFlags } from '../sources/openSource.js';
import { readOptions } from '../sources/readOptions.js';
import { misuse } from '../terminal/failure.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';

interface RenderFlags extends TemplateFlags, SourceFlags, GraphqlFlags, SchemaFlags {
  title?: string;
  output?: string;
  hosted?: boolean;
  stats?: boolean;
}

const CATALOG_HINT = 'To render a title of a catalog, give --catalog FILE --title ID.';

/** A template, and where its data comes from. */
interface Job {
  template: Template;
  input: RenderInput;
  stats?: { requests: number; bytesSent: number; bytesReceived: number };
}

export async function render(path: string, typed: RenderFlags): Promise<void> {
  const file = path === '-' ? await readPiped(typed) : path;
  const flags = await chooseSource([file], typed, { takesData: true });
  const { template, input, stats } = await (
    flags.graphql === undefined ? localOrConnectJob : graphqlJob
  )(file, flags);
  const schemaFiles = schemaFilesOf(flags, await findConfig(flags, dirname(path)), [flags]);
  const validator = await openValidator(await openWorkspace(flags), { ...flags, schemaFiles });
  printDiagnostics(validator?.warnings ?? []);
  const output = await prepareOutput(template);

  const started = performance.now();
  const rendered = await output.template.render(input, {
    hosted: flags.hosted,
    trace: !!validator || output.isWorkbook,
  });
  if (flags.stats) {
    const { requests = 0, bytesSent = 0, bytesReceived = 0 } = stats ?? {};
    const took = Math.round(performance.now() - started);
    process.stderr.write(
      `${plural(requests, 'request')}, ${bytesSent} bytes sent, ${bytesReceived} bytes received, ${took} ms\n`,
    );
  }
  printDiagnostics([...rendered.warnings, ...output.warningsOn(flags.output ?? '')]);
  validator?.validate(rendered);
  await writeResult(flags.output, output.encode(rendered.output, rendered.trace));
}

async function localOrConnectJob(file: string | TextFile, flags: RenderFlags): Promise<Job> {
  if ((flags.data === undefined) === (flags.title === undefined)) {
    throw misuse(
      flags.data
        ? `--title does not go with --data. ${CATALOG_HINT}`
        : 'Say which title, with --title ID.',
    );
  }
  if (/\.(?:csv|tsv|xlsx)$/i.test(flags.data ?? ''))
    throw misuse(`--data takes JSON or YAML, and not a spreadsheet. ${CATALOG_HINT}`);
  if (flags.data === undefined) {
    const { openTitle } = await import('../sources/openTitle.js');
    return openTitle(file, flags.title ?? '', flags);
  }
  const template = await loadTemplate(file, flags);
  return { template, input: { data: await readData(flags.data, template.file.text) } };
}

async function graphqlJob(file: string | TextFile, flags: RenderFlags): Promise<Job> {
  if (flags.title !== undefined)
    throw misuse(
      '--title needs --catalog FILE or --connect. For a GraphQL API, give --var NAME=VALUE.',
    );
  const template = await loadTemplate(file, flags);
  const { openRender } = await import('../graphql/openRender.js');
  return { template, ...(await openRender(template, flags)) };
}

async function readData(path: string, template: string): Promise<object> {
  const { text, name } = await readText(path);
  const { onWarning } = readOptions;
  const data = await parseData(text, name, { onWarning });
  // A template that loops over `titles` itself may well be given a catalog.
  if (isCatalog(data) && (/\bentity\b/.test(template) || !/\b(?:titles|files)\b/.test(template))) {
    const message = `${name} looks like a catalog, and --data takes a template's variables. ${CATALOG_HINT}`;
    onWarning({ rule: 'catalog-as-data', severity: 'warning', message });
  }
  return data;
}
