import type { CompiledTemplate, CompileOptions, Finding, Kind } from '@liquid-pipette/core';
import type { DataSource, Rendered, RenderInput } from '@liquid-pipette/core';
import { compileBoth, type Cause } from './compileBoth.js';
import { malformations, notPreviewed } from './hostedWarnings.js';

export interface HostedComparison {
  /** For the full render. It is traced. */
  full: CompiledTemplate;
  /** A traced render under Connect's limits. Its warnings leave out those of the full render. */
  renderHosted(input: RenderInput): Promise<Rendered>;
  /** The findings that may explain a difference, each with all the places where it has an effect. */
  causes: Cause[];
}

/**
 * The two sides of `compileHosted`, for a host that shows them beside each other.
 * @param findings Those of a check with the same options, which saves making another.
 */
export async function compareHosted(
  template: string,
  options: CompileOptions & { kind: Kind },
  findings?: readonly Finding[],
): Promise<HostedComparison> {
  const both = await compileBoth(template, options, findings);
  const { complete, limited, selection, causes, viewOf } = both;
  return {
    full: complete,
    causes,
    async renderHosted(input) {
      const { source, data } = input as { source?: DataSource; data: object };
      const context = { analysis: complete.analysis, warn: (): void => undefined };
      const hosted = await limited.render(
        viewOf(source ? await source.fetch(selection, context) : data),
      );
      const warnings = [...malformations(hosted.warnings), ...notPreviewed(both.findings)];
      return { ...hosted, warnings };
    },
  };
}
