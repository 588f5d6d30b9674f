import type { DataPath } from '../../analysis/Analysis.js';
import { detailsOf } from '../../analysis/report/buildAnalysis.js';
import type { DataShapes } from '../../document/DataShapes.js';
import { formatPath } from '../../selection/formatPath.js';
import { isBareObject, membersOf, type SingleShape } from '../../shapes/Shape.js';
import { isPair } from '../../shapes/stepInto.js';
import type { Document, Problem, RuleDefinition } from '../RuleDefinition.js';
import { handledPaths, plainOutputs } from '../shared/plainOutputs.js';

export const objectOutput: RuleDefinition = {
  name: 'object-output',
  about: 'An object is printed, which gives "[object Object]", or is compared with text.',
  severity: 'error',
  dependsOnCallers: true,
  *check(document) {
    if (!document.shape) return;
    yield* printedObjects(document);
    yield* comparedObjects(document);
  },
};

function* printedObjects(document: Document): Iterable<Problem> {
  const { shapes } = document;
  const handled = handledPaths(document);
  for (const { prints, texts, expression } of plainOutputs(document)) {
    const printed = [...prints, ...texts.filter(({ path }) => !handled.has(path))];
    const path = printed.find((one) => isStructure(shapes.at(one)));
    if (!path) continue;
    const found = shapes.at(path);
    const isProved = printed.every((one) => one.path === path.path) && !found.some(isExample);
    yield {
      message: `${path.path} prints as "[object Object]". ${adviceFor(path, shapes)}`,
      location: expression,
      severity: isProved ? undefined : 'warning',
    };
  }
}

function* comparedObjects(document: Document): Iterable<Problem> {
  const { shapes } = document;
  for (const { operator, left, right, location } of detailsOf(document.analysis).comparisons) {
    if (operator !== '==' && operator !== '!=') continue;
    for (const [data, other] of [
      [left, right],
      [right, left],
    ] as const) {
      const [path, another] = data.paths;
      const isText = other.constants.some((held) => typeof held === 'string' && held);
      const found = path && !another && !data.made && isText ? shapes.at(path) : [];
      if (!path || !found.length || !found.every(isBareObject)) continue;
      yield {
        message: `${path.path} is an object, so it never equals text. Compare one of its properties${exampleIn(found)}.`,
        location: data.location ?? location,
        severity: found.some(isExample) ? 'warning' : undefined,
      };
    }
  }
}

function isExample(shape: SingleShape): boolean {
  return shape.kind === 'object' ? !!shape.isExample : shape.kind === 'list' && !!shape.isAssumed;
}

function isStructure(shapes: readonly SingleShape[]): boolean {
  const holdsObjects = (shape: SingleShape): boolean =>
    shape.kind === 'list' &&
    (isPair(shape) || !shape.tuple?.length) &&
    membersOf([shape.items]).every(isBareObject);
  return shapes.length > 0 && shapes.every((shape) => isBareObject(shape) || holdsObjects(shape));
}

function adviceFor({ steps }: DataPath, data: DataShapes): string {
  const [[owner] = [], shapes = []] = data.along(steps).slice(-2);
  const [shape] = shapes;
  if (shape?.kind === 'list' && !isPair(shape))
    return 'It is a list of objects: loop over it, and print a property of each.';
  if (shape?.kind === 'object' && shape.keyName && owner?.kind === 'object' && owner.keyName)
    return `Its last part is read as the ${owner.keyName}. Add the ${shape.keyName} after it.`;
  if (shape?.kind === 'object' && shape.keyName)
    return `Pick one ${shape.keyName}, as in ${formatPath(steps.slice(-1))}['…'].`;
  return `Print one of its properties${exampleIn(shapes)}.`;
}

function exampleIn([shape]: readonly SingleShape[]): string {
  const fields = shape?.kind === 'object' ? Object.entries(shape.fields) : [];
  const names = fields.filter(([, field]) => field.shape.kind === 'scalar').map(([name]) => name);
  const name = names.includes('name') ? 'name' : names[0];
  return name === undefined ? '' : `, such as "${name}"`;
}
