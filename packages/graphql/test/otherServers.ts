// Servers that others wrote. `npm ci --prefix .ci/servers` installs those that come from npm.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { describe } from 'vitest';
import { findPostgres } from '../../../scripts/postgres.js';

const folder = new URL('../../../.ci/servers/', import.meta.url);
export const fromServers = createRequire(folder);

/** `describe`, which says so and skips if a server is not installed. */
export function describeWith(name, needsPostgres = false) {
  const isInstalled =
    existsSync(new URL('node_modules', folder)) && (!needsPostgres || findPostgres());
  const canRun = Boolean(isInstalled || process.env.PIPETTE_REQUIRE_TOOLS);
  const more = needsPostgres ? ', and install PostgreSQL or set POSTGRES_BIN' : '';
  if (!canRun)
    process.stderr.write(`Skipping the ${name} tests: run "npm ci --prefix .ci/servers"${more}.\n`);
  return (body) => describe.skipIf(!canRun)(name, body);
}

export async function onLoopback(listener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  return {
    port,
    url: `http://127.0.0.1:${port}/graphql`,
    close: () => void server.close().closeAllConnections(),
  };
}
