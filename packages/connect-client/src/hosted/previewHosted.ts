import { PipetteError } from '@liquid-pipette/core';
import type { CompiledTemplate, CompileOptions, Diagnostic, Kind } from '@liquid-pipette/core';
import type { DataSource, FetchContext, Rendered, RenderInput } from '@liquid-pipette/core';
import { compileBoth, type Cause } from './compileBoth.js';
import { explainDifferences } from './explainDifferences.js';
import { asHosted, malformations, notPreviewed } from './hostedWarnings.js';

type Fetched = ReturnType<DataSource['fetch']>;

/**
 * What hosted Connect would print, going by its published limits. The warnings say where that
 * differs from the full render, and why.
 */
export async function previewHosted(
  template: string,
  options: CompileOptions & RenderInput & { kind: Kind },
): Promise<Rendered> {
  return (await compileHosted(template, options)).render(options);
}

/** `previewHosted` for many titles: the template is analysed and checked once. */
export async function compileHosted(
  template: string,
  options: CompileOptions & { kind: Kind },
): Promise<CompiledTemplate> {
  const { complete, limited, selection, findings, causes, viewOf } = await compileBoth(
    template,
    options,
  );
  const { analysis } = complete;
  const unknown = notPreviewed(findings);

  const fetch = (input: RenderInput, warnings: Diagnostic[], sync: boolean): Fetched => {
    const warn: FetchContext['warn'] = (one) => void warnings.push({ ...one, severity: 'warning' });
    // Without a source, the render says what is wrong with the data.
    const { source, data } = input as { source?: DataSource; data: object };
    return source ? source.fetch(selection, { warn, analysis, sync }) : data;
  };
  const compare = (fetchWarnings: Diagnostic[], full: Rendered, hosted: Rendered): Rendered => {
    const differences =
      full.output === hosted.output ? [] : explainDifferences(full.trace, hosted.trace, causes);
    const malformed = malformations(hosted.warnings);
    const warnings = [...fetchWarnings, ...full.warnings, ...differences, ...malformed, ...unknown];
    const { output, trace } = hosted;
    return options.trace ? { output, warnings, trace } : { output, warnings };
  };

  return {
    analysis,
    selection,
    async render(input) {
      const warnings: Diagnostic[] = [];
      const data = await fetch(input, warnings, false);
      const full = await complete.render({ data });
      return compare(
        warnings,
        full,
        await limited.render(viewOf(data)).catch((error: unknown) => failAsHosted(error, causes)),
      );
    },
    renderSync(input) {
      const warnings: Diagnostic[] = [];
      const data = fetch(input, warnings, true);
      // As a source, so that a promise is refused as in any synchronous render.
      const full = complete.renderSync({ source: { fetch: () => data } });
      try {
        return compare(warnings, full, limited.renderSync(viewOf(data)));
      } catch (error) {
        return failAsHosted(error, causes);
      }
    },
  };
}

function failAsHosted(error: unknown, causes: readonly Cause[]): never {
  throw error instanceof PipetteError
    ? new PipetteError(
        error.diagnostics.map((one) => asHosted(one, causes)),
        error.fault,
        error,
      )
    : error;
}
