import { Tokenizer } from 'liquidjs';
import { toPipetteError } from '../liquidjs/toPipetteError.js';
import { setOwn, type Data } from '../objects.js';
import { readArguments, type Argument } from './readArguments.js';

// `void` is what callers of liquid-args pass for "no keywords".
/* eslint-disable @typescript-eslint/no-invalid-void-type */
type Parsed<A extends unknown[], K> = K extends Data ? [...A, { __keywords: true } & K] : A;

/**
 * A drop-in for the function of the liquid-args package. Arguments are returned as written, or as
 * `evaluate` gives them, and keywords in one last object. If `evaluate` returns promises, so does
 * that object come as one.
 */
export function parseArgs<
  A extends string[] = string[],
  K extends Record<string, string> | void = void,
>(text: string): Parsed<A, K>;
export function parseArgs<A extends unknown[] = unknown[], K extends Data | void = void>(
  text: string,
  evaluate: (argument: string) => unknown,
): Parsed<A, K>;
export function parseArgs(
  text: string,
  evaluate = (argument: string): unknown => argument,
): unknown[] {
  let found: Argument[];
  try {
    found = readArguments(new Tokenizer(text));
  } catch (error) {
    throw toPipetteError(error, 'syntax');
  }
  const positional: unknown[] = [];
  const named: [string, unknown][] = [];
  for (const { name, value } of found) {
    const result = evaluate(value.getText());
    if (name === undefined) positional.push(result);
    else named.push([name, result]);
  }
  if (!named.length) return positional;

  const keywords = (values: readonly unknown[]): Data => {
    const object: Data = { __keywords: true };
    named.forEach(([name], at) => setOwn(object, name, values[at]));
    return object;
  };
  const values = named.map(([, value]) => value);
  const isAsync = [...positional, ...values].some((value) => value instanceof Promise);
  return [...positional, isAsync ? Promise.all(values).then(keywords) : keywords(values)];
}
