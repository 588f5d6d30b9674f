import { PipetteError } from '@liquid-pipette/core';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';

const LOOPBACK = '127.0.0.1';
/** A browser keeps unsaved work for each port, so a later run tries the same ones. */
const USUAL_PORTS = Array.from({ length: 10 }, (_, at) => 7473 + at);
const ANY_PORT = 0;
const REASONS: Record<string, string> = {
  EADDRINUSE: 'it is in use',
  EACCES: 'permission is denied',
};

/** Returns the server's origin. */
export async function listen(server: Server, wanted: number | undefined): Promise<string> {
  let reason = '';
  for (const port of wanted === undefined ? [...USUAL_PORTS, ANY_PORT] : [wanted]) {
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
      return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      reason = REASONS[code] ?? message;
    }
  }
  const message =
    wanted === undefined
      ? `Cannot listen on ${LOOPBACK}: ${reason}.`
      : `Cannot listen on port ${wanted}: ${reason}. Give --port another number, or leave it out.`;
  throw PipetteError.environment('usage', message);
}
