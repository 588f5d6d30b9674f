import type { DataPath } from '../../analysis/Analysis.js';
import { describeUnknown } from '../../boundary/unseenReads.js';
import { closeSpelling } from '../../diagnostics/closeSpelling.js';
import type { Severity } from '../../diagnostics/Diagnostic.js';
import { didYouMean, loosely, MAX_NAMES_TRIED } from '../../diagnostics/didYouMean.js';
import { withArticle } from '../../diagnostics/wording.js';
import type { DataShapes } from '../../document/DataShapes.js';
import { ownValue } from '../../objects.js';
import { formatPath } from '../../selection/formatPath.js';
import type { Step } from '../../selection/Selection.js';
import { membersOf } from '../../shapes/Shape.js';
import type { Objection, ObjectShape, SingleShape } from '../../shapes/Shape.js';
import { isPair, stepInto } from '../../shapes/stepInto.js';
import { SCALAR_NOUNS } from '../shared/shapesOfSide.js';

export interface PathFault {
  /** The index of the step that is wrong. */
  at: number;
  severity: Severity;
  message: string;
  /** The key is one of a map's, so the path still has a shape. */
  isOfMap: boolean;
  /** Only an example lacks the key, and has nothing like it. */
  mayBeOptional: boolean;
}

/** What else a key may have been meant as. */
interface OtherNames {
  locals: readonly string[];
  filters: object;
}

/** A key, where it is taken. */
interface Taken {
  above: readonly Step[];
  key: string | number;
  from: readonly SingleShape[];
}

export function judgePath(
  { steps }: Pick<DataPath, 'steps'>,
  shapes: DataShapes,
  names: OtherNames,
): PathFault[] {
  const trail = shapes.along(steps);
  return steps.flatMap((key, at): PathFault[] => {
    const from = trail[at] ?? [];
    if (typeof key === 'object' || !from.length) return [];
    if (from.some((shape) => shape.kind === 'object' && ownValue(shape.fields, String(key))))
      return [];
    // Where a value may have several shapes, a key need only fit one of them.
    const objections = from.map((shape) => objectionTo(key, shape, at === 0));
    if (!objections.every((one) => one !== undefined)) return [];

    const objects = from.filter((shape) => shape.kind === 'object');
    const taken = { above: steps.slice(0, at), key, from };
    const isExample = objects.some((object) => object.isExample);
    return [
      {
        at,
        severity: objections.some(({ severity }) => severity === 'warning') ? 'warning' : 'error',
        message: objections.find(({ message }) => message)?.message ?? explain(taken, names),
        isOfMap: objects.some(({ keyName }) => keyName),
        mayBeOptional: isExample && !objects.some((object) => hasNearly(object, String(key))),
      },
    ];
  });
}

function objectionTo(
  key: string | number,
  shape: SingleShape,
  isRoot: boolean,
): Objection | undefined {
  if (shape.kind !== 'object') {
    const isAssumed = shape.kind !== 'unknown' && shape.isAssumed;
    return stepInto([shape], key).length
      ? undefined
      : { severity: isAssumed ? 'warning' : 'error' };
  }
  if (ownValue(shape.fields, String(key)) || (key === 'size' && !isRoot)) return undefined;
  if (shape.judgeKey) return shape.judgeKey(key);
  if (shape.others) return undefined;
  return { severity: shape.isExample ? 'warning' : 'error' };
}

export function hasNearly({ fields }: ObjectShape, key: string): boolean {
  const names = Object.keys(fields).map(loosely);
  return key.length > 3 ? !!closeSpelling(loosely(key), names) : names.includes(loosely(key));
}

function explain(taken: Taken, { locals, filters }: OtherNames): string {
  const objects = taken.from.filter((shape) => shape.kind === 'object');
  const [object] = objects;
  if (!object) return explainForOther(taken, filters);
  const { above, key } = taken;
  const names = objects.flatMap(({ fields }) => Object.keys(fields));
  const others = above.length ? [] : locals.slice(0, MAX_NAMES_TRIED);
  const suggestion = didYouMean(String(key), [...names, ...others]);
  const nested = objects.map((one) => nestedAdvice(one, taken)).find(Boolean);
  const advice = objects.some((one) => hasNearly(one, String(key)))
    ? suggestion
    : (nested ?? suggestion);

  if (!above.length) {
    const start = names.length === 1 ? ` Data starts at "${names[0]}".` : '';
    return `Nothing ${object.isExample ? 'in the sample ' : ''}is named "${key}".${advice || start}`;
  }
  const owner = object.name ? withArticle(object.name) : formatPath(above);
  if (typeof key === 'number') return `${owner} is not a list, and has no item ${key}.`;
  return `${owner} has no property "${key}"${object.isExample ? ' in the sample' : ''}.${advice}`;
}

/** The key may belong one level further down. */
function nestedAdvice({ fields }: ObjectShape, { above, key }: Taken): string | undefined {
  const holds = (shape: SingleShape): boolean =>
    shape.kind === 'object' && !!ownValue(shape.fields, String(key));
  const [name] =
    Object.entries(fields).find(([, { shape }]) => membersOf([shape]).some(holds)) ?? [];
  if (name === undefined) return undefined;
  return ` Did you mean "${formatPath([name, key])}"${above.length ? ' from there' : ''}?`;
}

function explainForOther({ above, key, from }: Taken, filters: OtherNames['filters']): string {
  const path = formatPath(above);
  const asFilter = Object.hasOwn(filters, key) ? ` It is a filter: write "| ${key}".` : '';
  if (from.some(isPair)) {
    const looped = formatPath(above.slice(0, -1));
    return `${looped} is not a list, so a loop over it gives pairs, which have no property "${key}". Write [0] for the key, and [1] for its value.`;
  }
  if (from.every(({ kind }) => kind === 'unknown')) return describeUnknown(path);
  const scalar = from.find((shape) => shape.kind === 'scalar');
  if (!scalar || from.some(({ kind }) => kind === 'list'))
    return `${path} is a list, and has no property "${key}".${asFilter || ' Pick an item first, as in [0], or loop over it.'}`;
  return `${path} is ${SCALAR_NOUNS[scalar.type]}, and has no property "${key}".${asFilter}`;
}
