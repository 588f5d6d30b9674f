import { formatAnalysis } from '../reports/formatAnalysis.js';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import { misuse } from '../terminal/failure.js';
import { printGaps } from '../terminal/formatDiagnostic.js';
import { toJson } from '../terminal/printable.js';

interface PathsFlags extends TemplateFlags {
  format: 'text' | 'json';
  followPartials: boolean;
}

const DEFAULT_WIDTH = 100;

export async function paths([path = '', ...more]: string[], flags: PathsFlags): Promise<void> {
  if (more.length) throw misuse('Give one template, or add --find NAME to search several.');
  const template = await loadTemplate(path, flags);
  const { file, options } = template;
  const { analysis, step } = await template.describe({ partials: flags.followPartials });
  if (flags.format === 'json') {
    const { selection, needs, variables, globals, locals, references, filters, tags, gaps } =
      analysis;
    const usages = filters.map(({ name, location }) => ({ name, location }));
    const kind = options.kind.name;
    process.stdout.write(
      toJson({
        kind,
        selection,
        needs,
        variables,
        globals,
        locals,
        references,
        filters: usages,
        tags,
        gaps,
        ...step,
      }),
    );
    return;
  }
  process.stdout.write(
    formatAnalysis(analysis, file.name, {
      width: terminalWidth(),
      kind: options.kind,
      globals: options.globals,
      more: step?.dependencies,
    }),
  );
  printGaps(analysis);
}

/** A pipe has no columns, and some terminals report 0. */
function terminalWidth(): number {
  const widths = [process.stdout.columns, Number(process.env.COLUMNS)];
  return widths.find((width) => Number.isInteger(width) && width > 0) ?? DEFAULT_WIDTH;
}
