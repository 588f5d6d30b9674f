import { offer } from '../../kinds/Rule.js';
import type { Comparison, Possibilities } from '../../analysis/Details.js';
import { detailsOf } from '../../analysis/report/buildAnalysis.js';
import { didYouMean } from '../../diagnostics/didYouMean.js';
import type { Location } from '../../diagnostics/Location.js';
import { membersOf, type SingleShape } from '../../shapes/Shape.js';
import { allItems } from '../../shapes/stepInto.js';
import { overlaps } from '../../syntax/Range.js';
import type { Document, Problem, RuleDefinition } from '../RuleDefinition.js';
import { isConstant, mayBeEqual, SCALAR_NOUNS, shapesOfSide } from '../shared/shapesOfSide.js';

interface Side {
  value: Possibilities;
  shapes: SingleShape[];
  /** How a message calls it. */
  name: string;
}

const ADVICE: ReadonlyMap<string, string> = new Map([
  ['a number and text', ' To turn the text into a number, assign it with "| plus: 0".'],
  ['text and true or false', ' Compare with true or false, without quotes.'],
]);
/** The analysis knows of a loop's object only that it holds scalars. */
const LOOP_COUNTER = /^(?:forloop|tablerowloop)\.(?:r?index0?|length)$/;
/** The groups are its quote, if it has one, and its content. */
const NUMBER_OR_BOOLEAN = /^(['"]?)(-?(?:0|[1-9]\d*)(?:\.\d+)?|true|false)\1$/;
const MAX_VALUES_SHOWN = 8;

export const neverEqual: RuleDefinition = {
  name: 'never-equal',
  about: 'Two values are compared that can never be equal, such as a number and text.',
  severity: 'warning',
  dependsOnCallers: true,
  *check(document) {
    for (const comparison of detailsOf(document.analysis).comparisons) {
      const sides = sidesOf(comparison, document);
      if (!sides) continue;
      const [subject, other] = sides;
      if (subject.shapes.some((left) => other.shapes.some((right) => mayBeEqual(left, right))))
        continue;
      yield { ...explain(subject, other, document), location: whole(comparison) };
    }
  },
};

/** What is tested for equality, with the variable side first. */
function sidesOf(
  { operator, left, right }: Comparison,
  document: Document,
): [Side, Side] | undefined {
  // A partial is often called with a constant that one of its conditions does not match.
  if (isConstant(left) && isConstant(right)) return undefined;
  const [first, second] = [sideOf(left, document), sideOf(right, document)];
  if (!first.shapes.length || !second.shapes.length) return undefined;
  if (operator === '==' || operator === '!=')
    return isConstant(left) ? [second, first] : [first, second];

  const lists = first.shapes.filter((shape) => shape.kind === 'list');
  if (operator !== 'contains' || lists.length < first.shapes.length) return undefined;
  const shapes = membersOf(lists.flatMap(allItems));
  const items = { ...first, shapes, name: `each item of ${first.name}` };
  return isConstant(left) ? [second, items] : [items, second];
}

function sideOf(value: Possibilities, document: Document): Side {
  const written = value.location && document.writtenAt(value.location);
  const [constant, another] = isConstant(value) ? value.constants : [];
  const literal = constant === undefined || another !== undefined ? undefined : asLiquid(constant);
  const name = written || value.paths[0]?.path || literal || 'this value';
  const isCounter = !value.paths.length && LOOP_COUNTER.test(name);
  const shapes = shapesOfSide(isCounter ? { ...value, made: 'number' } : value, document.shapes);
  return { value, shapes, name };
}

function explain(subject: Side, other: Side, document: Document): Omit<Problem, 'location'> {
  const [is, otherIs] = [nounFor(subject.shapes), nounFor(other.shapes)];
  const sharesType = subject.shapes.some((one) =>
    other.shapes.some((two) => nounFor([one]) === nounFor([two])),
  );
  if (sharesType) return { message: outsideValues(subject, other) };

  const start = `These are never equal: ${subject.name} is ${is}, and ${other.name} is ${otherIs}.`;
  if (is === 'a list') return { message: `${start} To look for an item, use "contains".` };
  const converted = convertedLiteral(subject, other, document);
  if (!converted) {
    const advice = ADVICE.get([is, otherIs].sort().join(' and ')) ?? '';
    return { message: start + advice };
  }
  const { text, start: from, end } = converted;
  const isAssumed = subject.shapes.some((shape) => shape.kind === 'scalar' && shape.isAssumed);
  return {
    message: `${start} Write ${text}, ${is === 'text' ? 'with' : 'without'} quotes.`,
    ...offer([{ start: from, end, text }], !isAssumed),
  };
}

function outsideValues(subject: Side, other: Side): string {
  const allowed = [
    ...new Set(subject.shapes.flatMap((shape) => (shape.kind === 'scalar' && shape.values) || [])),
  ];
  const shown = allowed.slice(0, MAX_VALUES_SHOWN).map(asLiquid).join(', ');
  const more =
    allowed.length > MAX_VALUES_SHOWN ? ` and ${allowed.length - MAX_VALUES_SHOWN} more` : '';
  const [given] = other.value.constants;
  const suggestion = typeof given === 'string' ? didYouMean(given, allowed.map(String)) : '';
  return `These are never equal: ${subject.name} cannot be ${other.name}, only ${shown}${more}.${suggestion}`;
}

/** The other side in the subject's type, if it is a literal that has such a form. */
function convertedLiteral(
  subject: Side,
  other: Side,
  document: Document,
): { start: number; end: number; text: string } | undefined {
  const { location } = other.value;
  const written = location ? document.writtenAt(location) : '';
  const [, quote, content = ''] = NUMBER_OR_BOOLEAN.exec(written) ?? [];
  if (!location || quote === undefined) return undefined;
  const is = nounFor(subject.shapes);
  const unquotedIs = /\d/.test(content) ? SCALAR_NOUNS.number : SCALAR_NOUNS.boolean;
  if (quote) return is === unquotedIs ? { ...location, text: content } : undefined;
  // Inside the string of an `_exp` filter, the other quote is needed.
  const around = document.statementAt(location)?.words.find((word) => overlaps(word, location));
  const mark = around?.text.startsWith("'") ? '"' : "'";
  return is === 'text' ? { ...location, text: mark + content + mark } : undefined;
}

function nounFor(shapes: readonly SingleShape[]): string {
  const nouns = shapes.map((shape) =>
    shape.kind === 'scalar' ? SCALAR_NOUNS[shape.type] : `a ${shape.kind}`,
  );
  return [...new Set(nouns)].join(' or ');
}

function asLiquid(value: unknown): string {
  return typeof value === 'string' ? `'${value}'` : String(value);
}

function whole({ left, right, location }: Comparison): Location {
  if (!left.location || !right.location) return location;
  const { end, endLine, endColumn } = right.location;
  return { ...left.location, end, endLine, endColumn };
}
