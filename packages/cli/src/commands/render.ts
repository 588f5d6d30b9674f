import { compile, type Rendered, type RenderInput } from '@liquid-pipette/core';
import { dirname } from 'node:path';
import { encodeOutput } from '../files/encodeOutput.js';
import { writeResult } from '../files/writeResult.js';
import { explainBlanks, explainFailure } from '../reports/explain.js';
import { loadTemplate, type Template, type TemplateFlags } from '../settings/loadTemplate.js';
import { openSource, requireOneSource, type SourceFlags } from '../sources/openSource.js';
import { readData } from '../sources/readData.js';
import { misuse } from '../terminal/failure.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';
import { plural } from '../terminal/plural.js';

interface RenderFlags extends TemplateFlags, SourceFlags {
  title?: string;
  output?: string;
  hosted?: boolean;
  xsd?: string;
  stats?: boolean;
}

export async function render(path: string, flags: RenderFlags): Promise<void> {
  requireOneSource(flags, '--data FILE, --catalog FILE or --connect');
  if ((flags.data === undefined) === (flags.title === undefined)) {
    throw misuse(
      flags.data ? '--title does not go with --data.' : 'Say which title, with --title ID.',
    );
  }
  const titles = flags.data === undefined ? await openSource(flags, dirname(path)) : undefined;
  const template = await loadTemplate(path, flags, titles?.catalog);
  const validate = flags.xsd && (await import('../files/validateXsd.js')).xsdValidator(flags.xsd);
  const input: RenderInput = titles
    ? { source: titles.records.source(titles.optionsFor(flags.title ?? '', template.options.kind)) }
    : { data: await readData(flags.data ?? '') };

  const started = performance.now();
  const rendered = await renderAs(template, input, flags).catch((error: unknown) => {
    throw explainFailure(error, template);
  });
  if (flags.stats) {
    const { requests = 0, bytesSent = 0, bytesReceived = 0 } = titles?.connection?.stats ?? {};
    const took = Math.round(performance.now() - started);
    process.stderr.write(
      `${plural(requests, 'request')}, ${bytesSent} bytes sent, ${bytesReceived} bytes received, ${took} ms\n`,
    );
  }
  printDiagnostics(explainBlanks(rendered.warnings, template));
  if (validate) await validate(rendered);
  await writeResult(flags.output, encodeOutput(rendered.output));
}

async function renderAs(
  { text, options }: Template,
  input: RenderInput,
  flags: RenderFlags,
): Promise<Rendered> {
  // Escaping and checks apply to text, so with them a QuickFlo output does not keep its type.
  const isText =
    flags.hosted ||
    flags.xsd ||
    options.strict ||
    options.escape ||
    /\.xml(?:\.liquid)?$/i.test(options.file ?? '');
  if (options.kind.name === 'quickflo' && !isText) {
    return (await import('../quickflo/steps.js')).renderStep(text, options, input);
  }
  if (!flags.hosted) return (await compile(text, { ...options, trace: !!flags.xsd })).render(input);
  if (!options.kind.roots?.includes('entity')) {
    throw misuse('--hosted previews Connect templates. Add --kind metadata, name or ntp.');
  }
  return (await import('@liquid-pipette/connect-client')).previewHosted(text, {
    ...options,
    ...input,
  });
}
