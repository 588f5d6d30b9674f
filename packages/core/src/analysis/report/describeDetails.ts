import type { Span } from '../../diagnostics/Span.js';
import type { Analysis } from '../Analysis.js';
import type { Details, Possibilities } from '../Details.js';
import type { Values } from '../values/Values.js';
import type { Describer } from './Describer.js';
import { MAX_SITE_PATHS, type Recorder } from './Recorder.js';

export function describeDetails(
  analysis: Analysis,
  recorder: Recorder,
  describe: Describer,
): Details {
  // These are in the order of their sites, and reading them brings in those of partials.
  const { outputs, references } = analysis;
  const outputSites = [...recorder.outputs.values()];
  const referenceSites = [...recorder.references.values()];

  const possibilities = (set: Values, span?: Span): Possibilities => ({
    paths: set.paths.map(describe.path),
    constants: set.constants,
    made: madeIn(set),
    items: set.list && possibilities(set.list),
    location: span && describe.locate(span),
  });
  return {
    comparisons: Array.from(recorder.comparisons.values(), (site) => ({
      operator: site.name,
      location: describe.locate(site.span),
      left: possibilities(site.left, site.leftSpan),
      right: possibilities(site.right, site.rightSpan),
    })),
    filters: Array.from(recorder.filters.values(), (site) => ({
      builtIn: site.builtIn,
      location: describe.locate(site.span),
      input: possibilities(site.input),
      args: site.args.map((argument) => possibilities(argument)),
    })),
    printed: new Map(
      outputs.flatMap((output, at) => {
        const site = outputSites[at];
        return site ? [[output, possibilities(site.printed)]] : [];
      }),
    ),
    opaque: new Set(references.filter((_reference, at) => referenceSites[at]?.opaque)),
  };
}

function madeIn({ opaque, record, paths, scalar, scalarType }: Values): Possibilities['made'] {
  // A full site has stopped taking note.
  if (opaque || record || paths.length >= MAX_SITE_PATHS) return 'unknown';
  return scalar ? (scalarType ?? 'unknown') : undefined;
}
