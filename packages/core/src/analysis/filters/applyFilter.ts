import type { FilterRow } from '../../language/FilterRow.js';
import { codesMadeBy, FILTERS } from '../../language/filters.js';
import { builtInFilterName, handlerOf } from '../../liquidjs/builtIns.js';
import type { FilterArgument, FilterCallToken } from '../../liquidjs/tokens.js';
import { ownValue } from '../../objects.js';
import { evaluate, type Role } from '../expressions/evaluate.js';
import type { Interpreter } from '../Interpreter.js';
import { filterMayReadContext } from '../mayReadContext.js';
import { joinAtSite, noteArguments, type FilterSite } from '../report/Recorder.js';
import { isPrimitive } from '../values/constants.js';
import { join } from '../values/join.js';
import { textsOf } from '../values/texts.js';
import { isExact, listOf, ofConstant, values, type Values } from '../values/Values.js';
import type { FilterCall } from './FilterCall.js';
import { foldFilter } from './foldFilter.js';
import { readerFrom } from './Operand.js';
import { READINGS } from './readings.js';

const NO_ARGUMENTS: readonly Values[] = [];

/** LiquidJS's own name for a filter, unless the application has replaced it or described it. */
export function builtInNameOf(run: Interpreter, filter: FilterCallToken): string | undefined {
  const { name } = filter.token;
  const registered = run.filterNamed(name);
  if (!registered || (run.options.filters && Object.hasOwn(run.options.filters, name)))
    return undefined;
  return builtInFilterName(filter.handler ?? handlerOf(registered));
}

/** @param rowsTaken How many items of the result are used, from its start. */
export function applyFilter(
  run: Interpreter,
  filter: FilterCallToken,
  input: Values,
  foldConstants: boolean,
  rowsTaken: number,
): Values {
  const { token } = filter;
  const handler = filter.handler ?? handlerOf(run.filterNamed(token.name));
  const builtIn = builtInNameOf(run, filter);
  noteEffects(run, token.name, builtIn, input);
  const site = record(run, filter, builtIn, input);
  if (builtIn === 'default' && isNeverBlank(input)) return skipFallback(run, filter, input);
  const role = builtIn === 'default' ? 'default' : 'value';
  const args = token.args.map((argument) => evaluateArgument(run, argument, role));
  noteArguments(site, args);
  const call: FilterCall = { run, token, name: builtIn ?? token.name, input, args, rowsTaken };

  const signature = ownValue(run.options.filters, token.name);
  if (signature) return run.needs.bound(readerFrom(signature)(call));

  const row = FILTERS.get(builtIn);
  if (!row) return unknownFilter(call, handler);
  const read = READINGS[row.reads];
  if (!foldConstants) return run.needs.bound(read(call));
  const folded = row.varies ? undefined : foldFilter(call, handler);
  return folded ?? withResultType(run.needs.bound(read(call)), row.gives);
}

/** A filter that may fail or have an effect needs its data, even if its result is never used. */
function noteEffects(
  run: Interpreter,
  name: string,
  builtIn: string | undefined,
  input: Values,
): void {
  if (!builtIn) {
    if (!run.filterNamed(name)) run.findings.meetsUnknownFilter = true;
    run.meetCustomCode();
    return;
  }
  const { findings, isSummary } = run;
  findings.makesCodes ||= !!codesMadeBy(builtIn);
  // In a summary, a path may stand for a text that the caller has made.
  const isMade =
    isSummary || input.scalar || input.opaque || !!input.list || input.constants.length > 0;
  findings.cutsMadeText ||= isMade && !!FILTERS.get(builtIn)?.breaksCodes;
  // With strict variables, `where` and similar filters fail on a missing key.
  if (FILTERS.get(builtIn)?.mayFail || run.liquid.options.strictVariables) run.needs.keep();
}

function withResultType(result: Values, scalarType: FilterRow['gives']): Values {
  return scalarType && result.scalar ? values({ ...result, scalarType }) : result;
}

function isNeverBlank(input: Values): boolean {
  const isKept = (held: unknown): boolean =>
    Array.isArray(held) ? held.length > 0 : isPrimitive(held) && !!held;
  return isExact(input) && input.constants.length > 0 && input.constants.every(isKept);
}

/** The fallback is still reported, but nothing of it is needed. */
function skipFallback(run: Interpreter, { token }: FilterCallToken, input: Values): Values {
  const from = run.needs.hold();
  for (const argument of token.args) evaluateArgument(run, argument, 'default');
  run.needs.drop(from, run.needs.heldCount);
  run.needs.release();
  return input;
}

function record(
  { recorder }: Interpreter,
  { token }: FilterCallToken,
  builtIn: string | undefined,
  input: Values,
): FilterSite {
  const known = recorder.filters.get(token);
  if (known) {
    known.input = joinAtSite(known.input, input);
    return known;
  }
  const { name, begin, args } = token;
  const site: FilterSite = {
    name,
    builtIn,
    span: recorder.spanOf({ input: token.input, begin, end: begin + name.length }),
    argumentCount: args.length,
    input,
    args: NO_ARGUMENTS,
    order: recorder.order++,
  };
  recorder.filters.set(token, site);
  return site;
}

/** A filter receives `key: value` as the list `[key, value]`. */
function evaluateArgument(run: Interpreter, argument: FilterArgument, role: Role): Values {
  if (!Array.isArray(argument)) return evaluate(run, argument, role);
  return listOf(join(ofConstant(argument[0]), evaluate(run, argument[1], role)));
}

function unknownFilter({ run, token, input, args }: FilterCall, handler: unknown): Values {
  for (const operand of [input, ...args]) run.needs.use(operand, 'anything');
  if (filterMayReadContext(handler)) {
    run.selectEverything(
      'undeclared-filter',
      `The filter "${token.name}" may read the render context and has no signature`,
      ' To fetch less, say what it reads in the option "filters".',
    );
  }
  return values({ opaque: true, texts: textsOf(input) });
}
