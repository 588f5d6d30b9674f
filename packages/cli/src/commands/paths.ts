import { compile } from '@liquid-pipette/core';
import { formatAnalysis } from '../reports/formatAnalysis.js';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';
import { toJson } from '../terminal/printable.js';

interface PathsFlags extends TemplateFlags {
  format: 'text' | 'json';
  followPartials: boolean;
}

export async function paths(path: string, flags: PathsFlags): Promise<void> {
  const { text, name, options } = await loadTemplate(path, flags);
  const step = options.kind.name === 'quickflo' ? await import('../quickflo/steps.js') : undefined;
  const { analysis } = await compile(step?.asOneTemplate(text, name) ?? text, {
    ...options,
    partials: flags.followPartials,
  });
  const ofStep = step?.describeStep(text, options);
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
        ...ofStep,
      }),
    );
    return;
  }
  process.stdout.write(formatAnalysis(analysis, name, options.kind.roots, ofStep?.dependencies));
  printDiagnostics(
    analysis.gaps.map((gap) => ({ ...gap, rule: 'analysis-gap', severity: 'warning' })),
  );
}
