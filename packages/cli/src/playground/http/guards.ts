import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { HttpError } from './HttpError.js';

/** Any port will do, since a tunnel or a container may map it to another. */
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d{1,5})?$/;

/** Another site can point its own name at this machine, or send a request from its own page. */
export function requireOwnOrigin({ headers }: IncomingMessage): void {
  const { host = '', origin } = headers;
  if (!LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`))
    throw new HttpError(
      403,
      'The playground answers only its own page, at the address that it printed.',
    );
}

export function requireToken({ headers }: IncomingMessage, token: string): void {
  // Digests have one length, which the comparison needs.
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  if (!timingSafeEqual(digest(headers.authorization ?? ''), digest(`Bearer ${token}`)))
    throw new HttpError(401, 'Open the whole address that "pipette playground" printed.');
}
