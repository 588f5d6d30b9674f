import { PipetteError } from '@liquid-pipette/core';
import { isLoopback } from '@liquid-pipette/graphql/internal';
import { misuse } from '../terminal/failure.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';
import { readHeaders, type Headers } from './readHeaders.js';

export interface Endpoint {
  url: string;
  headers: Headers;
  /** What to do if the API asks for credentials, when none are sent. */
  advice?: string;
}

const VOUCH = 'If you trust that address, give it as --graphql URL or in GRAPHQL_URL.';

/** A config may have come with someone else's templates, so its address gets no token or header. */
export function chooseEndpoint(
  flag: string | true | undefined,
  configured: string | undefined,
): Endpoint {
  // An empty variable in a script must not lead to another API.
  if (flag === '') throw misuse('The address after --graphql is empty.');
  const url = typeof flag === 'string' ? flag : process.env.GRAPHQL_URL?.trim();
  if (url) return ownEndpoint(url);
  if (configured === undefined)
    throw misuse(
      'Say where the API is: give --graphql URL, set GRAPHQL_URL, or put "url" under "graphql" in the config.',
    );

  const withheld = ['GRAPHQL_TOKEN', 'GRAPHQL_HEADERS'].filter((name) => process.env[name]?.trim());
  // An API may answer a stranger with less data, and no error.
  if (withheld.length && URL.canParse(configured)) {
    const message = `${withheld.join(' and ')} will not be sent to ${new URL(configured).host}, since that address comes from the config. ${VOUCH}`;
    printDiagnostics([{ rule: 'graphql-credentials', severity: 'warning', message }]);
  }
  const more = withheld.length ? '' : ' Then set GRAPHQL_TOKEN or GRAPHQL_HEADERS.';
  const advice = `None were sent, since the address comes from the config. ${VOUCH}${more}`;
  return { url: configured, headers: {}, advice };
}

function ownEndpoint(url: string): Endpoint {
  const headers = readHeaders();
  if (!Object.keys(headers).length)
    return { url, headers, advice: 'None were sent: set GRAPHQL_TOKEN or GRAPHQL_HEADERS.' };
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (parsed?.protocol === 'http:' && !isLoopback(parsed.hostname)) {
    const message =
      'A token or header goes over plain http only to this machine, since others could read it. Use https, or unset GRAPHQL_TOKEN and GRAPHQL_HEADERS.';
    throw PipetteError.environment('graphql-url', message);
  }
  return { url, headers };
}
