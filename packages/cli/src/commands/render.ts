import type { RenderInput } from '@liquid-pipette/core';
import { plural } from '@liquid-pipette/core/internal';
import { encodeOutput } from '@liquid-pipette/formats/internal';
import type { Template } from '@liquid-pipette/workspace';
import { isCatalog, parseData } from '@liquid-pipette/workspace/internal';
import { dirname } from 'node:path';
import { readText } from '../files/readText.js';
import { writeResult } from '../files/writeResult.js';
import { openValidator, type SchemaFlags } from '../schemas/openValidator.js';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import { findConfig } from '../settings/openWorkspace.js';
import {
  openSource,
  requireOneSource,
  usesGraphql,
  type GraphqlFlags,
  type SourceFlags,
} from '../sources/openSource.js';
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

export async function render(path: string, flags: RenderFlags): Promise<void> {
  const open = (await usesGraphql(path, flags)) ? graphqlJob : localOrConnectJob;
  const { template, input, stats } = await open(path, flags);
  const { schemaFiles = {} } = await findConfig(flags, dirname(path));
  const validate = await openValidator(flags, schemaFiles);

  const started = performance.now();
  const rendered = await template.render(input, {
    hosted: flags.hosted,
    trace: !!(flags.xsd || flags.dtd),
  });
  if (flags.stats) {
    const { requests = 0, bytesSent = 0, bytesReceived = 0 } = stats ?? {};
    const took = Math.round(performance.now() - started);
    process.stderr.write(
      `${plural(requests, 'request')}, ${bytesSent} bytes sent, ${bytesReceived} bytes received, ${took} ms\n`,
    );
  }
  printDiagnostics(rendered.warnings);
  validate?.(rendered);
  await writeResult(flags.output, encodeOutput(rendered.output));
}

async function localOrConnectJob(path: string, flags: RenderFlags): Promise<Job> {
  requireOneSource(flags, '--data FILE, --catalog FILE, --connect or --graphql URL');
  if ((flags.data === undefined) === (flags.title === undefined)) {
    throw misuse(
      flags.data
        ? `--title does not go with --data. ${CATALOG_HINT}`
        : 'Say which title, with --title ID.',
    );
  }
  if (/\.(?:csv|tsv|xlsx)$/i.test(flags.data ?? ''))
    throw misuse(`--data takes JSON or YAML, and not a spreadsheet. ${CATALOG_HINT}`);
  const titles = flags.data === undefined ? await openSource(flags, dirname(path)) : undefined;
  const template = await loadTemplate(path, flags, titles?.catalog);
  const input: RenderInput = titles
    ? { source: titles.records.source(titles.optionsFor(flags.title ?? '', template.options.kind)) }
    : { data: await readData(flags.data ?? '', template.file.text) };
  return { template, input, stats: titles?.connection?.stats };
}

async function graphqlJob(path: string, flags: RenderFlags): Promise<Job> {
  if (flags.title !== undefined)
    throw misuse(
      '--title needs --catalog FILE or --connect. For a GraphQL API, give --var NAME=VALUE.',
    );
  const template = await loadTemplate(path, { ...flags, graphql: true });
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
