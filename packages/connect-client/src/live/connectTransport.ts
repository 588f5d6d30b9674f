import { type RequestLimits, type Wording, Transport } from '@liquid-pipette/graphql/internal';
import { authHeaders, checkEndpoint, secretsOf, type Credentials } from './credentials.js';

export interface TransportOptions extends Credentials, RequestLimits {}

const WORDING: Wording = {
  service: 'Connect',
  urlSetting: 'CONNECT_URL',
  advice: {
    credentials:
      'Check the organization, key and secret, and whether the key has expired. "pipette doctor" tests them.',
    expired: 'The key or token has expired: create a new one.',
    replyTooLong: 'Raise "replyBytes", or lower "batchSize".',
  },
  rules: {
    url: 'connect-url',
    credentials: 'connect-credentials',
    unavailable: 'connect-unavailable',
    tooLarge: 'connect-query',
  },
};

export function connectTransport(options: TransportOptions): Transport {
  const url = checkEndpoint(options);
  const headers = (body: string): Record<string, string> => authHeaders(options, url, body);
  return new Transport({ url, headers, secrets: secretsOf(options), wording: WORDING }, options);
}
