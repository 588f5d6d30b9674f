import { PipetteError } from '@liquid-pipette/core';
import type { DocumentNode } from 'graphql';
import type { Reply, ReplyError } from '../http/Reply.js';
import type { Variables } from '../operation/variableValues.js';

export interface Request {
  query: string;
  document: DocumentNode;
  variables: Variables;
}

/** Whatever answers queries. */
export interface Server {
  /** Throws `TooLarge` where a smaller request may be accepted. */
  send(request: Request): Promise<Reply>;
  /** Makes its messages fit to show. */
  quote(messages: readonly string[]): string;
}

/** A null that stands for an error would print as a blank, so a reply with errors is not used. */
export function refusal(server: Server, errors: readonly ReplyError[]): PipetteError {
  const messages = errors.map(({ message, path }) =>
    path?.length ? `${message} (at ${path.join('.')})` : message,
  );
  const said = messages.length
    ? `answered with an error: ${server.quote(messages)}`
    : 'gave no data.';
  const message = `The GraphQL API ${said}`;
  // A batch reads this: an error of one field may be due to one record, and any other to the query.
  const cause = { hasFieldError: errors.some(({ path }) => path?.length) };
  return new PipetteError([{ rule: 'graphql-error', severity: 'error', message }], 'environment', {
    cause,
  });
}
