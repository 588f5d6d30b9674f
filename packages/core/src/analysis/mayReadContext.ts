import jsTokens from 'js-tokens';
import { getOrCreate } from '../objects.js';

/*
 * Whether an application's function may read the render context, going by its source text. A
 * function that hands the context on, as a wrapper does, may. One with no text to read, such as a
 * Proxy, is taken not to, and a render from a source watches for that.
 */

const NOT_CODE = /^(?:WhiteSpace|LineTerminatorSequence|\w+Comment)$/;
/** What a filter can take from `this` without coming to any data. */
const HARMLESS =
  /^this \??\. (?:liquid|token|context \??\. (?:opts|sync|memoryLimit|renderLimit)) /;

const filterVerdicts = new WeakMap<object, boolean>();
const operatorVerdicts = new WeakMap<object, boolean>();

/** A filter, or an `outputEscape` function, gets the context through `this`. */
export function filterMayReadContext(filter: unknown): boolean {
  if (typeof filter !== 'function') return false;
  return getOrCreate(filterVerdicts, filter, () => {
    const words = wordsOf(filter);
    // An arrow function's `this` is not the one that LiquidJS gives.
    if (words[headOf(words).length] === '=>') return false;
    return words.some(
      (word, at) => word === 'this' && !HARMLESS.test(`${words.slice(at, at + 5).join(' ')} `),
    );
  });
}

/** An operator gets the context after its operands. */
export function operatorMayReadContext(operator: unknown, operandCount: number): boolean {
  if (typeof operator !== 'function') return false;
  if (operator.length > operandCount) return true;
  return getOrCreate(operatorVerdicts, operator, () => {
    const words = wordsOf(operator);
    // `length` counts no parameter from the first that has a default, or takes the rest.
    const hidesParameters = headOf(words).some((word) => word === '...' || word === '=');
    return hidesParameters || words.includes('arguments');
  });
}

/** The tokens of a function. A comment is none, and a string is one. */
function wordsOf(code: object): string[] {
  return Array.from(jsTokens(Function.prototype.toString.call(code)))
    .filter(({ type }) => !NOT_CODE.test(type))
    .map(({ value }) => value);
}

/** The tokens up to the end of the parameters. */
function headOf(words: readonly string[]): string[] {
  let depth = 0;
  for (const [at, word] of words.entries()) {
    if (word === '=>' && !depth) return words.slice(0, at);
    if (word === '(') depth++;
    if (word === ')' && !--depth) return words.slice(0, at + 1);
  }
  return [];
}
