import { Tokenizer, type Token } from 'liquidjs';
import type { Span } from '../../diagnostics/Span.js';
import { FILTERS } from '../../language/filters.js';
import { readableExpression, tokenizerOf } from '../../liquidjs/syntax.js';
import { isPropertyAccess, isQuoted } from '../../liquidjs/tokens.js';
import { getOrCreate } from '../../objects.js';
import { evaluate } from '../expressions/evaluate.js';
import { property, propertyAt } from '../expressions/property.js';
import { recordReference } from '../expressions/recordReference.js';
import { fixedKey, followProps } from '../expressions/reference.js';
import { isMarker, printConstant } from '../values/constants.js';
import { join, joinAll } from '../values/join.js';
import { isExact, NOTHING, OPAQUE, SCALAR, UNDEFINED, type Values } from '../values/Values.js';
import type { FilterCall } from './FilterCall.js';

/** What a filter's string argument picks from each of `items`. */
type Selector = (call: FilterCall, items: Values) => Values;

const MAX_EXPRESSION_DEPTH = 4;

/** `map`, `sort` and `sum` split their key at each dot. */
export const byDottedKey: Selector = (call, items) => {
  const { run } = call;
  const keys = knownTexts(call, 0);
  if (!keys) {
    run.needs.use(items, 'anything');
    run.gap(
      'dynamic-expression',
      `The key of "${call.token.name}" comes from data, so all of each item is fetched. To fetch less, write the key in quotes.`,
    );
    return OPAQUE;
  }
  return joinAll(
    keys.map((key) =>
      withParsed(call, 0, key, spanOf, (span) => {
        const names = key.split('.');
        const result = names.reduce((set, name) => property(run, set, name), items);
        recordReference(run, span, result, 'value', 'item', names);
        return result;
      }),
    ),
  );
};

/** `where` and similar filters read their key as a variable, in a scope made of the item. */
export const byPathKey: Selector = (call, items) => {
  const { run } = call;
  const keys = knownTexts(call, 0);
  if (!keys) return unknownExpression(call, items, run.options.globals !== false);

  const inItemScope = (token: Token | undefined): Values => {
    if (!isPropertyAccess(token)) return evaluate(run, token);
    const isFixed = !token.variable && token.props.every((prop) => fixedKey(prop) !== undefined);
    if (!isFixed) return computedKey(token);
    const result = followProps(run, items, token.props, 0);
    recordReference(run, token, result, 'test', 'item');
    // LiquidJS looks in the globals for a name that the item lacks.
    const global = run.fromGlobals(String(fixedKey(token.props[0] as Token)));
    const fallback = followProps(run, global, token.props, 1);
    run.needs.use(property(run, items, fixedKey(token.props[0] as Token) ?? ''), 'presence');
    return global === OPAQUE ? result : join(result, fallback);
  };
  const computedKey = (token: Token): Values => {
    const [first, ...rest] = isPropertyAccess(token) && !token.variable ? token.props : [];
    const name = first && fixedKey(first);
    if (name === undefined || rest.some((prop) => !isSimple(prop))) {
      return unknownExpression(call, items, run.options.globals !== false);
    }
    const own = property(run, items, name);
    run.needs.use(own, 'presence');
    return rest.reduce(
      (set, prop) => propertyAt(run, set, inItemScope(prop)),
      join(own, run.fromGlobals(String(name))),
    );
  };
  // These filters use a tokenizer with none of the engine's options.
  const parse = ({ input, begin, end, file }: Span): Token | undefined =>
    new Tokenizer(input, undefined, file, [begin, end]).readScopeValue();
  return joinAll(
    keys.map((key) => withParsed(call, 0, readableExpression(run.liquid, key), parse, inItemScope)),
  );
};

/** The `_exp` filters evaluate an expression in the template's scope, with the item named. */
export const byExpression: Selector = (call, items) => {
  const { run } = call;
  const names = knownTexts(call, 0);
  const sources = knownTexts(call, 1);
  const isOneName = names?.length === 1 && typeof call.args[0]?.constants[0] === 'string';
  if (!isOneName || !sources || run.expressionDepth >= MAX_EXPRESSION_DEPTH) {
    return unknownExpression(call, items, true);
  }
  const parse = (span: Span): Token => tokenizerOf(run.liquid, span).readFilteredValue();
  const role = FILTERS.get(call.name)?.args?.[1]?.role === 'condition' ? 'test' : 'value';

  run.expressionDepth++;
  const result = run.scope.withFrame(new Map([[names[0] ?? '', items]]), () =>
    joinAll(
      sources.map((source) =>
        withParsed(call, 1, readableExpression(run.liquid, source), parse, (token) =>
          evaluate(run, token, role),
        ),
      ),
    ),
  );
  run.expressionDepth--;
  return result;
};

function isSimple(token: Token): boolean {
  return isPropertyAccess(token) || 'content' in token;
}

function spanOf(span: Span): Span {
  return span;
}

function knownTexts({ run, args }: FilterCall, index: number): string[] | undefined {
  const argument = args[index] ?? UNDEFINED;
  run.needs.use(argument, 'text');
  if (!isExact(argument) || argument.constants.some(isMarker)) return undefined;
  return argument.constants.map(printConstant);
}

function unknownExpression({ run, token }: FilterCall, items: Values, seesData: boolean): Values {
  const why = `The expression given to "${token.name}" is not known before the render`;
  run.needs.use(items, 'anything');
  if (seesData) run.selectEverything('dynamic-expression', why);
  else run.gap('dynamic-expression', `${why}, so all of each item is fetched.`);
  // If the items are only data, so is what the key finds. It cannot be the literal `empty` or `blank`.
  const isOnlyData =
    !seesData && !items.opaque && !items.list && !items.record && !items.constants.length;
  return isOnlyData ? join(propertyAt(run, items, SCALAR), SCALAR) : OPAQUE;
}

/** Parses a string argument once: in place when it is a plain literal, so positions are exact. */
function withParsed<T>(
  { run, token }: FilterCall,
  index: number,
  source: string,
  parse: (span: Span) => T,
  use: (parsed: T) => Values,
): Values {
  const argument = token.args[index];
  const holder = argument && !Array.isArray(argument) ? argument : token;
  const inPlace = isQuoted(holder) && holder.getText().slice(1, -1) === source;
  const cache = getOrCreate(run.expressions, holder, () => new Map<string, unknown>());
  if (!cache.has(source)) {
    const span = inPlace
      ? { input: holder.input, begin: holder.begin + 1, end: holder.end - 1, file: holder.file }
      : { input: source, begin: 0, end: source.length };
    try {
      cache.set(source, parse(span));
    } catch {
      // The render fails here, so there is no result to follow.
      return NOTHING;
    }
  }
  const parsed = cache.get(source) as T;
  return inPlace ? use(parsed) : run.recorder.anchoredAt(holder, () => use(parsed));
}
