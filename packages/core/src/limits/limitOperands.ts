import type { Liquid } from 'liquidjs';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { FILTERS } from '../language/filters.js';
import { builtInFilterName, builtInOperatorName, handlerOf } from '../liquidjs/builtIns.js';
import { operatesLikeBuiltIn, readsLikeBuiltIn } from '../liquidjs/builtIns.js';
import { overLimit, type Limits } from './limits.js';
import { printedSize, spreadSize } from './spreadSize.js';

type Operation = (this: unknown, ...operands: unknown[]) => unknown;
type Test = (input: unknown, argument: unknown, limits: Limits) => void;

/** At its slowest, a search compares about this many characters in a millisecond. */
const COMPARISONS_PER_MS = 2_000_000;

/**
 * Makes an engine of ours refuse operands that would keep one filter or operator busy far past the
 * limit of time. It is done on the engine, since `where_exp` and its kin look filters up as they run.
 */
export function limitOperands(liquid: Liquid, limits: Limits): void {
  const tested = (operation: unknown, test: Test): Operation =>
    function (...operands) {
      test(operands[0], operands[1], limits);
      return (operation as Operation).apply(this, operands);
    };
  for (const name in liquid.filters) {
    const handler = handlerOf(liquid.filters[name]);
    const builtIn = builtInFilterName(handler);
    const test = testOf(builtIn);
    if (builtIn && test) liquid.filters[name] = readsLikeBuiltIn(tested(handler, test), builtIn);
  }
  const operators = Object.entries(liquid.options.operators).map(([name, operator]) =>
    builtInOperatorName(operator) === 'contains'
      ? [name, operatesLikeBuiltIn(tested(operator, refuseSlowContains), 'contains')]
      : [name, operator],
  );
  liquid.options.operators = Object.fromEntries(operators) as Liquid['options']['operators'];
}

function testOf(builtIn: string | undefined): Test | undefined {
  const row = FILTERS.get(builtIn);
  if (row?.addsItems) return refuseLongList;
  return row?.args?.[0]?.role === 'sought' ? refuseSlowSearch : undefined;
}

const refuseLongList: Test = (list, added, limits) => {
  if (spreadSize(list) + spreadSize(added) > limits.valueLength)
    throw overLimit('valueLength', limits);
};

/** A search cannot be stopped, and may take as long as the product of the two lengths. */
const refuseSlowSearch: Test = (text, sought, { renderMs }) => {
  const [length, soughtLength] = [printedSize(text), printedSize(sought)];
  if ((length - soughtLength) * soughtLength <= renderMs * COMPARISONS_PER_MS) return;
  const message = `Looking for so long a text in another could take more than the limit of ${renderMs} ms. Look for a shorter one, or raise "renderMs" under "limits".`;
  throw PipetteError.input('limit', message);
};

const refuseSlowContains: Test = (text, sought, limits) => {
  if (typeof text === 'string') refuseSlowSearch(text, sought, limits);
};
