import { PipetteError } from '@liquid-pipette/core';
import { isLoopback } from '@liquid-pipette/graphql/internal';
import { createHmac } from 'node:crypto';

/** Whether the signed `body` is the request's JSON value or its text. The vendor does not say. */
export type SignatureForm = 'object' | 'text';

export interface Credentials {
  url: string;
  organization: string;
  /** A key and its secret, or else a token. */
  keyId?: string;
  secret?: string;
  token?: string;
  /** Default: `object`. */
  signature?: SignatureForm;
}

/** No message here repeats a value, since any of them may be a secret in the wrong place. */
export function checkEndpoint({ url, organization, keyId, secret, token }: Credentials): URL {
  const refuse = (message: string): PipetteError =>
    PipetteError.environment('connect-settings', message);
  const endpoint = URL.canParse(url) ? new URL(url) : undefined;
  if (!endpoint || !/^https?:$/.test(endpoint.protocol))
    throw refuse('The Connect URL must start with https://.');
  if (endpoint.protocol === 'http:' && !isLoopback(endpoint.hostname)) {
    throw refuse(
      'The Connect URL must use https. Plain http is only for a server on this machine.',
    );
  }
  if (endpoint.username || endpoint.password)
    throw refuse('The Connect URL must not hold a user name or password.');
  if (!token && !(keyId && secret))
    throw refuse('Connect needs a key id and its secret, or a token.');
  for (const [name, value = ''] of Object.entries({ organization, 'key id': keyId, token })) {
    if (/[^\x20-\x7e]/.test(value))
      throw refuse(
        `The Connect ${name} holds a line break or a character that is not ASCII. Copy it again.`,
      );
  }
  return endpoint;
}

export function authHeaders(
  credentials: Credentials,
  url: URL,
  body: string,
): Record<string, string> {
  const { organization, keyId, secret, token, signature = 'object' } = credentials;
  const headers = { 'X-Organization-Slug': organization };
  if (!keyId || !secret) return { ...headers, Authorization: `Bearer ${token}` };

  const signed = JSON.stringify({
    url: url.host + url.pathname + url.search,
    body: signature === 'text' ? body : (JSON.parse(body) as unknown),
    organization_slug: organization,
  });
  return {
    ...headers,
    'oz-key-id': keyId,
    'oz-signature': createHmac('sha256', secret).update(signed).digest('hex'),
  };
}

const SIGNATURE = /\b[\da-f]{64}\b/g;

/** A server may echo a request's headers in an error. */
export function secretsOf({ secret, token, keyId }: Credentials): (string | RegExp)[] {
  return [secret, token, keyId, SIGNATURE].filter((value) => value !== undefined);
}
