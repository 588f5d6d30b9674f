import type { Possibilities } from '../../analysis/Details.js';
import { detailsOf } from '../../analysis/report/buildAnalysis.js';
import { describeLoopOverNumber, isTextButNoNumber } from '../../diagnostics/wrongTypes.js';
import type { Definition } from '../../document/readTree.js';
import { FILTERS } from '../../language/filters.js';
import { isLoop } from '../../language/tags.js';
import { builtInFilterName } from '../../liquidjs/builtIns.js';
import { filterCalls, isPipeline } from '../../liquidjs/tokens.js';
import type { SingleShape } from '../../shapes/Shape.js';
import type { Document, Problem, RuleDefinition } from '../RuleDefinition.js';
import { isConstant, SCALAR_NOUNS } from '../shared/shapesOfSide.js';

const ORDERINGS = ['<', '>', '<=', '>='];
const CLOCK_WORDS: unknown[] = ['now', 'today'];

export const wrongType: RuleDefinition = {
  name: 'wrong-type',
  about:
    'A value is used as what it is not, such as a number as a list, or the word "now" as a date.',
  severity: 'warning',
  dependsOnCallers: true,
  *check(document) {
    yield* comparedWithNow(document);
    yield* loopsOverScalars(document);
    yield* textsAsNumbers(document);
  },
};

function* comparedWithNow({ analysis, shapes }: Document): Iterable<Problem> {
  const isDate = ({ paths }: Possibilities): boolean =>
    paths.length > 0 && paths.every((path) => scalarTypeOf(shapes.at(path)) === 'date');
  for (const { operator, left, right, location } of detailsOf(analysis).comparisons) {
    for (const [side, other] of [
      [left, right],
      [right, left],
    ] as const) {
      const word = constantOf(side);
      if (!CLOCK_WORDS.includes(word) || !(ORDERINGS.includes(operator) || isDate(other))) continue;
      yield {
        message: `Only the filter "date" takes '${String(word)}' for a time, so this compares with the word itself. First assign each side with "| date: '%F'", and compare those.`,
        location: side.location ?? location,
      };
    }
  }
}

function* loopsOverScalars(document: Document): Iterable<Problem> {
  const { analysis, shapes, bindings } = document;
  for (const reference of analysis.references) {
    const { role, tag, text, segments, resolved, location } = reference;
    if (role !== 'loop' || !isLoop(tag)) continue;
    const definitions = segments.length === 1 ? bindings.definitionsOf(text) : [];
    // An alias may also be a constant or a computed value, which its paths do not show.
    const isData = definitions.length <= 1 && !detailsOf(analysis).opaque.has(reference);
    const ofData = isData && scalarTypeOf(resolved.flatMap((path) => shapes.at(path)));
    const type = definitions.length && definitions.every(givesNumber) ? 'number' : ofData;
    // A text is its own only item.
    if (!type || type === 'text') continue;
    const message =
      type === 'number'
        ? describeLoopOverNumber(text)
        : `${text} is ${SCALAR_NOUNS[type]}, so the loop over it never runs.`;
    yield { message, location };
  }
  for (const { source, statements } of document.files) {
    for (const statement of statements) {
      const [, , count, next] = isLoop(statement.tag) ? statement.words : [];
      if (count?.type !== 'number' || next?.type === 'sign') continue;
      const message = describeLoopOverNumber(count.text);
      yield { message, location: source.locate(count.start, count.end) };
    }
  }
}

function* textsAsNumbers({ analysis }: Document): Iterable<Problem> {
  for (const { builtIn, input, args, location } of detailsOf(analysis).filters) {
    if (FILTERS.get(builtIn)?.takes !== 'number') continue;
    const text = [input, ...args].map(constantOf).find(isTextButNoNumber);
    if (text === undefined) continue;
    const advice = builtIn === 'plus' ? ' To join texts, use "append".' : '';
    yield {
      message: `'${text}' is not a number, so "${builtIn}" takes it for 0.${advice}`,
      location,
    };
  }
}

/** The one value that it can be, if there is one. */
function constantOf(value: Possibilities): unknown {
  return isConstant(value) && value.constants.length === 1 ? value.constants[0] : undefined;
}

function scalarTypeOf(shapes: readonly SingleShape[]): keyof typeof SCALAR_NOUNS | undefined {
  const [first] = shapes;
  if (first?.kind !== 'scalar') return undefined;
  return shapes.every((one) => one.kind === 'scalar' && one.type === first.type)
    ? first.type
    : undefined;
}

function givesNumber(definition: Definition): boolean {
  if (!('value' in definition) || !isPipeline(definition.value)) return false;
  const last = filterCalls(definition.value).at(-1);
  if (last) return FILTERS.get(builtInFilterName(last.handler))?.gives === 'number';
  const [head, more] = definition.value.initial.postfix;
  return !more && /^-?\d+$|\.size$/.test(head?.getText() ?? '');
}
