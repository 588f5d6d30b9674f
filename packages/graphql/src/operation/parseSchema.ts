import { parseJson, PipetteError, SourceText } from '@liquid-pipette/core';
import { buildASTSchema, buildClientSchema, GraphQLError, parse, Source } from 'graphql';
import type { GraphQLSchema, IntrospectionQuery } from 'graphql';
import * as z from 'zod';
import { asPipetteError } from './graphqlFaults.js';

const RULE = 'invalid-schema';

/** Reads a schema from SDL, or from the JSON that introspection gives. */
export function parseSchema(saved: string, file = 'schema'): GraphQLSchema {
  const text = saved.replace(/^\uFEFF/, '');
  try {
    const schema = /^\s*\{/.test(text)
      ? fromIntrospection(parseJson(text, file).value)
      : fromSdl(text, file);
    if (!schema.getQueryType()) throw new Error('It has no Query type.');
    return schema;
  } catch (error) {
    if (error instanceof PipetteError) throw new PipetteError(error.diagnostics, 'environment');
    if (error instanceof GraphQLError) throw asPipetteError(RULE, [error]);
    const message = `This is not a GraphQL schema. ${(error as Error).message}`;
    throw PipetteError.environment(RULE, message, new SourceText(text, file).locate(0));
  }
}

/** Published schemas break small rules, such as by a directive that they never declare. */
function fromSdl(text: string, file: string): GraphQLSchema {
  return buildASTSchema(parse(new Source(text, file)), { assumeValid: true });
}

/** It takes the whole reply, or its `data`. */
export function fromIntrospection(reply: unknown): GraphQLSchema {
  const data = z.object({ __schema: z.looseObject({ types: z.array(z.unknown()) }) });
  const found = z
    .union([data, z.object({ data }).transform((whole) => whole.data)])
    .safeParse(reply);
  if (!found.success)
    throw new Error('It has no "__schema" with "types", as the reply to introspection does.');
  return buildClientSchema(found.data as unknown as IntrospectionQuery, { assumeValid: true });
}
