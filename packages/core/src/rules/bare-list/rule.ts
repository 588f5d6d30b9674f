import type { Possibilities } from '../../analysis/Details.js';
import { detailsOf } from '../../analysis/report/buildAnalysis.js';
import type { DataShapes } from '../../document/DataShapes.js';
import { FILTERS } from '../../language/filters.js';
import { isBareObject, membersOf, type SingleShape } from '../../shapes/Shape.js';
import { isPair } from '../../shapes/stepInto.js';
import type { RuleDefinition } from '../RuleDefinition.js';
import { plainOutputs } from '../shared/plainOutputs.js';

const JOIN = `"| join: ', '"`;

export const bareList: RuleDefinition = {
  name: 'bare-list',
  about: 'A list is printed with no "join", so its items run together.',
  severity: 'warning',
  dependsOnCallers: true,
  *check(document) {
    const { shapes } = document;
    const { printed, filters } = detailsOf(document.analysis);
    for (const output of plainOutputs(document)) {
      const value = printed.get(output);
      if (!value || !isList(value, shapes)) continue;
      const advice = document.format === 'json' ? `"| json", or ${JOIN} inside a string` : JOIN;
      const message = `${nameOf(value)} is a list, and its items are printed with nothing between them. Add ${advice}.`;
      yield { message, location: output.expression };
    }
    for (const { builtIn, input, location } of filters) {
      const wanted = FILTERS.get(builtIn)?.takes;
      if ((wanted !== 'text' && wanted !== 'scalar') || !isList(input, shapes)) continue;
      const message = `${nameOf(input)} is a list, and "${builtIn}" runs its items together. Put ${JOIN} before it.`;
      yield { message, location };
    }
  },
};

/** A fallback such as `default: 'none'` does not make the list any less of one. */
function isList({ paths, constants, made, items }: Possibilities, shapes: DataShapes): boolean {
  if (made) return false;
  const found = paths.map((path) => shapes.at(path));
  if (!found.every((some) => some.length > 0 && some.every(isListOfValues))) return false;
  const itemShapes = items?.paths.flatMap((path) => shapes.at(path)) ?? [];
  if (itemShapes.length && itemShapes.every(isBareObject)) return false;
  return (
    found.length > 0 || !!items || constants.some((held) => Array.isArray(held) && held.length > 1)
  );
}

/** A list of objects is a matter for `object-output`. */
function isListOfValues(shape: SingleShape): boolean {
  return shape.kind === 'list' && !isPair(shape) && !membersOf([shape.items]).every(isBareObject);
}

function nameOf({ paths: [path, other], items }: Possibilities): string {
  return path && !other && !items ? path.path : 'This';
}
