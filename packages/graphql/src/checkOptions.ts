import { PipetteError } from '@liquid-pipette/core';
import { GraphQLSchema } from 'graphql';

const COUNTS = ['pageSize', 'maxDepth', 'maxRequests'] as const;

type Options = Partial<Record<'schema' | (typeof COUNTS)[number], unknown>>;

/** Refuses, before any request, options that would fail later in a way that is hard to read. */
export function checkOptions(options: Options): void {
  // Starting zod for this would add milliseconds to the first plan.
  for (const name of COUNTS) {
    const count = options[name];
    if (count !== undefined && !(Number.isSafeInteger(count) && Number(count) >= 1))
      throw PipetteError.environment('usage', `"${name}" must be a whole number, 1 or more.`);
  }

  const { schema } = options;
  if (schema === undefined || schema instanceof GraphQLSchema) return;
  // In production, graphql-js would take every type of such a schema for none of its kinds.
  const isOfAnotherCopy = Object.prototype.toString.call(schema) === '[object GraphQLSchema]';
  const message = isOfAnotherCopy
    ? 'The schema was made by another copy of the "graphql" package. Install only one, or give parseSchema(printSchema(schema)), with printSchema from that copy.'
    : '"schema" must be a GraphQLSchema. parseSchema makes one from SDL or introspection JSON.';
  throw PipetteError.environment('invalid-schema', message);
}
