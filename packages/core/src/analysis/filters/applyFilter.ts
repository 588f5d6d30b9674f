import { handlerOf, isBuiltInFilter } from '../../liquidjs/builtIns.js';
import type { FilterArgument, FilterCallToken } from '../../liquidjs/tokens.js';
import { ownValue } from '../../objects.js';
import { evaluate, type Role } from '../expressions/evaluate.js';
import type { Interpreter } from '../Interpreter.js';
import { join } from '../values/join.js';
import { textsOf } from '../values/texts.js';
import { listOf, ofConstant, values, type Values } from '../values/Values.js';
import type { FilterCall } from './FilterCall.js';
import { foldFilter } from './foldFilter.js';
import { rowFrom } from './Operand.js';
import { SIGNATURES } from './signatures.js';

const READS_CONTEXT = /\bcontext\b/;

export function applyFilter(
  run: Interpreter,
  filter: FilterCallToken,
  input: Values,
  foldConstants: boolean,
): Values {
  const { token } = filter;
  const { name } = token;
  record(run, filter, input);
  const role = name === 'default' ? 'default' : 'value';
  const args = token.args.map((argument) => evaluateArgument(run, argument, role));
  const call: FilterCall = { run, token, input, args };

  const signature = run.options.filters && ownValue(run.options.filters, name);
  if (signature) return run.needs.bound(rowFrom(signature)(call));

  const handler = filter.handler ?? handlerOf(run.liquid.filters[name]);
  const row = isBuiltInFilter(name, handler) ? ownValue(SIGNATURES, name) : undefined;
  if (!row) return unknownFilter(call, handler);
  return (foldConstants ? foldFilter(call, handler) : undefined) ?? run.needs.bound(row(call));
}

function record({ recorder }: Interpreter, { token }: FilterCallToken, input: Values): void {
  const site = recorder.filters.get(token);
  if (site) {
    if (site.input.paths.length < 256) site.input = join(site.input, input);
    return;
  }
  const { name, begin, args } = token;
  const span = recorder.spanOf({ input: token.input, begin, end: begin + name.length });
  recorder.filters.set(token, { name, span, argumentCount: args.length, input });
}

/** A filter receives `key: value` as the list `[key, value]`. */
function evaluateArgument(run: Interpreter, argument: FilterArgument, role: Role): Values {
  if (!Array.isArray(argument)) return evaluate(run, argument, role);
  return listOf(join(ofConstant(argument[0]), evaluate(run, argument[1], role)));
}

function unknownFilter({ run, token, input, args }: FilterCall, handler: unknown): Values {
  for (const operand of [input, ...args]) run.needs.use(operand, 'anything');
  if (READS_CONTEXT.test(String(handler))) {
    run.selectEverything(
      'undeclared-filter',
      `The filter "${token.name}" uses the render context and has no signature`,
    );
  }
  return values({ opaque: true, texts: textsOf(input) });
}
