import { PipetteError, SourceText, type Location } from '@liquid-pipette/core';
import type { ASTNode, GraphQLError } from 'graphql';

/** graphql-js names a source this when it is given no file. */
const UNNAMED = 'GraphQL request';

export function locate(node: ASTNode | undefined): Location | undefined {
  if (!node?.loc) return undefined;
  const { source, start, end } = node.loc;
  const firstLine = source.body.slice(start, end).search(/[\r\n]/);
  return textOf(source).locate(start, firstLine < 0 ? end : start + firstLine);
}

/** The errors of graphql-js, each at its place in the file. */
export function asPipetteError(rule: string, errors: readonly GraphQLError[]): PipetteError {
  const diagnostics = errors.map(({ message, nodes, source, positions: [at] = [] }) => {
    const inText =
      source && at !== undefined
        ? textOf(source).locate(at, Math.min(at + 1, source.body.length))
        : undefined;
    return { rule, severity: 'error' as const, message, location: locate(nodes?.[0]) ?? inText };
  });
  return new PipetteError(diagnostics, 'environment');
}

function textOf({ body, name }: { body: string; name: string }): SourceText {
  return new SourceText(body, name === UNNAMED ? 'operation' : name);
}
