import type { DataPath, Output } from '../../analysis/Analysis.js';
import type { Possibilities } from '../../analysis/Details.js';
import { detailsOf } from '../../analysis/report/buildAnalysis.js';
import type { Document } from '../../document/Document.js';
import { FILTERS } from '../../language/filters.js';
import { builtInFilterName } from '../../liquidjs/builtIns.js';

/** The outputs that turn their value into text as JavaScript does. */
export function plainOutputs({ analysis, liquid, kind, source }: Document): Output[] {
  const { keepOutputType, outputEscape } = liquid.options;
  if (keepOutputType || (outputEscape && builtInFilterName(outputEscape) !== 'escape')) return [];
  const stray = new Set(analysis.ignored.map(({ start }) => start));
  return analysis.outputs.filter(({ location: { start, end }, expression }) => {
    // In QuickFlo, an output that is a whole value keeps its type.
    const around = source.text.charAt(start - 1) + source.text.charAt(end);
    if (kind.name === 'quickflo' && /^(?:""|\s*)$/.test(around)) return false;
    // With a stray word the path is cut short by mistake, and that is the finding.
    for (let at = expression.start; stray.size && at < expression.end; at++)
      if (stray.has(at)) return false;
    return true;
  });
}

/** The data that is given to a filter which may know how to write an object or a list. */
export function handledPaths({ analysis }: Document): Set<string> {
  const pathsIn = ({ paths, items }: Possibilities): readonly DataPath[] =>
    items ? [...paths, ...pathsIn(items)] : paths;
  return new Set(
    detailsOf(analysis)
      .filters.filter(({ builtIn }) => !builtIn || FILTERS.get(builtIn)?.reads === 'json')
      .flatMap(({ input, args }) => [input, ...args].flatMap(pathsIn))
      .map(({ path }) => path),
  );
}
