import { didYouMean, PipetteError } from '@liquid-pipette/core';
import { jsonOrNothing, ownValue } from '@liquid-pipette/core/internal';
import {
  getNullableType,
  getVariableValues,
  isInputObjectType,
  isListType,
  typeFromAST,
  valueFromASTUntyped,
  type GraphQLType,
  type VariableDefinitionNode,
} from 'graphql';
import { asPipetteError } from './graphqlFaults.js';
import type { Operation } from './Operation.js';

export type Variables = Readonly<Record<string, unknown>>;

const RULE = 'graphql-variables';
const NOT_TEXT = /^(?:Int|Float|Boolean)$/;

/**
 * The values to send for the variables that a query uses. Text, as from a flag or a sheet, is read as
 * JSON where the variable is a number, a boolean, a list or an input object.
 */
export function variableValues(
  operation: Operation,
  used: readonly VariableDefinitionNode[],
  given: Variables,
): Variables {
  const unknown = Object.keys(given).find((name) => !operation.variables.has(name));
  if (unknown !== undefined) {
    const advice =
      didYouMean(unknown, operation.variables.keys()) || ' Declare it there, or leave it out.';
    throw PipetteError.environment(RULE, `The operation has no variable $${unknown}.${advice}`);
  }
  const entries = used.flatMap(({ variable: { name }, type }) => {
    const value = ownValue(given, name.value);
    const read =
      typeof value === 'string' ? fromText(value, typeFromAST(operation.schema, type)) : value;
    return read === undefined ? [] : [[name.value, read] as const];
  });
  const values = Object.fromEntries(entries);
  const { errors } = getVariableValues(operation.schema, used, values);
  if (errors) throw asPipetteError(RULE, errors);
  return values;
}

/** The values that the server will use. */
export function withDefaults(operation: Operation, given: Variables): Variables {
  const entries = Array.from(operation.variables, ([name, { defaultValue }]) => {
    const isGiven = Object.hasOwn(given, name) && given[name] !== undefined;
    return [name, isGiven ? given[name] : defaultValue && valueFromASTUntyped(defaultValue)];
  });
  return Object.fromEntries(entries);
}

function fromText(text: string, declared: GraphQLType | undefined): unknown {
  const type = getNullableType(declared);
  const isList = isListType(type);
  if (!isList && !isInputObjectType(type) && !NOT_TEXT.test(String(type))) return text;
  if (!text.trim()) return undefined;
  // GraphQL takes one value for a list of one.
  if (isList && !text.trimStart().startsWith('[')) return fromText(text, type.ofType);
  const value = jsonOrNothing(String(type) === 'Boolean' ? text.toLowerCase() : text);
  // The check of its type then says what was expected.
  return value === undefined ? text : value;
}
