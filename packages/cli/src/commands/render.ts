import { compile, type RenderInput } from '@liquid-pipette/core';
import { loadTemplate, type Template, type TemplateFlags } from '../settings/loadTemplate.js';
import { openSource, requireOneSource, type SourceFlags } from '../sources/openSource.js';
import { readData } from '../sources/readData.js';
import { misuse } from '../terminal/failure.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';

interface RenderFlags extends TemplateFlags, SourceFlags {
  title?: string;
  output?: string;
}

export async function render(path: string, flags: RenderFlags): Promise<void> {
  requireOneSource(flags);
  if ((flags.data === undefined) === (flags.title === undefined)) {
    throw misuse(
      flags.data ? '--title does not go with --data.' : 'Say which title, with --title ID.',
    );
  }
  const template = await loadTemplate(path, flags);
  const compiled = await compile(template.text, template.options);
  const { output, warnings } = await compiled.render(await inputFor(template, flags));
  printDiagnostics(warnings);
  if (flags.output === undefined || flags.output === '-') process.stdout.write(output);
  else (await import('../files/writeFile.js')).writeFile(flags.output, output);
}

async function inputFor({ options }: Template, flags: RenderFlags): Promise<RenderInput> {
  if (flags.data !== undefined) return { data: await readData(flags.data) };
  return { source: (await openSource(flags)).sourceFor(flags.title ?? '', options.kind) };
}
