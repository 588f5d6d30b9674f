import { PipetteError } from '@liquid-pipette/core';
import { stripIgnoredCharacters } from 'graphql';
import * as z from 'zod';
import { isAboutSize } from '../http/errorKinds.js';
import { TooLarge } from '../http/failures.js';
import type { RequestLimits, Wording } from '../http/options.js';
import type { Reply } from '../http/Reply.js';
import { quote } from '../http/serverMessages.js';
import { Transport, type Stats } from '../http/Transport.js';
import type { Request, Server } from './Server.js';

export type Execute = (request: Request) => object | Promise<object>;

export interface OverHttp extends RequestLimits {
  url: string | URL;
  /** Their values are hidden wherever the server repeats them. */
  headers?: Readonly<Record<string, string>>;
}

const WORDING: Wording = {
  service: 'The GraphQL API',
  urlSetting: 'the GraphQL address',
  advice: {
    credentials: 'Check the token and the headers.',
    expired: 'The token has expired: create a new one.',
    replyTooLong: 'Raise "replyBytes", or lower "pageSize".',
  },
  rules: {
    url: 'graphql-url',
    credentials: 'graphql-credentials',
    unavailable: 'graphql-unavailable',
    tooLarge: 'graphql-error',
  },
};

export function httpServer(options: OverHttp): Server & { stats: Stats } {
  const { headers = {} } = options;
  const url = checkedUrl(options.url);
  checkHeaders(headers);
  // `Bearer x` may come back as `x` alone, and a key may stand in the address.
  const secrets = [
    ...Object.values(headers).flatMap((value) => [value, value.replace(/^\w+ /, '')]),
    ...url.searchParams.values(),
  ];
  const transport = new Transport(
    { url, headers: () => ({ ...headers }), secrets, wording: WORDING },
    options,
  );
  return {
    stats: transport.stats,
    send: ({ query, variables }) => transport.send(stripIgnoredCharacters(query), variables),
    quote: (messages) => transport.quote(messages),
  };
}

/** No message repeats the address, which may hold a key. */
function checkedUrl(given: string | URL): URL {
  const url = URL.canParse(String(given)) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw PipetteError.environment(
      'graphql-url',
      'The GraphQL address must be a URL that starts with https:// or http://.',
    );
  if (url.username || url.password)
    throw PipetteError.environment(
      'graphql-url',
      'The GraphQL address must hold no user name or password. Send them in a header.',
    );
  return url;
}

/** `fetch` would put the value into its error. */
function checkHeaders(headers: Readonly<Record<string, string>>): void {
  for (const [name, value] of Object.entries(headers)) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name))
      throw PipetteError.environment(
        'graphql-credentials',
        'The name of a header has a character that HTTP does not allow.',
      );
    if (!/^[\t\x20-\x7e]*$/.test(value))
      throw PipetteError.environment(
        'graphql-credentials',
        `The header ${name} has a line break or a character that is not ASCII.`,
      );
  }
}

/** The application's own client, which does its own retries. */
export function executingServer(execute: Execute): Server & { stats: Stats } {
  const stats: Stats = { requests: 0, retries: 0, bytesSent: 0, bytesReceived: 0 };
  const error = z.looseObject({
    message: z.string(),
    path: z.array(z.union([z.string(), z.number()])).nullish(),
  });
  const replySchema = z.object({
    data: z.record(z.string(), z.unknown()).nullish(),
    errors: z.array(error).nullish(),
  });
  return {
    stats,
    quote: (messages) => quote(messages, []),
    async send(request): Promise<Reply> {
      stats.requests++;
      const reply = replySchema.safeParse(await execute(request)).data;
      if (!reply?.data && !reply?.errors?.length)
        throw PipetteError.environment(
          'graphql-reply',
          '"execute" must return the whole reply: an object with "data" or "errors".',
        );
      const excess = reply.errors?.find(isAboutSize);
      if (!excess) return reply;
      const message = `The GraphQL API refused a request as too large: ${quote([excess.message], [])}`;
      throw new TooLarge([{ rule: 'graphql-error', severity: 'error', message }], 'environment');
    },
  };
}
