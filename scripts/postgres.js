import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { findOnPath } from './chromium.js';

const NOBODY = 65534;

/** The folder of PostgreSQL's programs, if it is installed. */
export function findPostgres() {
  const onPath = findOnPath(['initdb']);
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian) ? readdirSync(debian) : [];
  const ofDebian = versions
    .map((one) => join(debian, one, 'bin'))
    .findLast((bin) => existsSync(join(bin, 'initdb')));
  return process.env.POSTGRES_BIN || (onPath ? dirname(onPath) : ofDebian);
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A new cluster that listens only on loopback. `connection` is for `pg`. */
export async function startPostgres() {
  const bin = findPostgres();
  if (!bin) throw new Error('There is no PostgreSQL. Install it, or set POSTGRES_BIN.');
  const home = mkdtempSync(join(tmpdir(), 'pipette-pg-'));
  // PostgreSQL refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) chownSync(home, NOBODY, NOBODY);
  const options = { cwd: home, ...user };
  execFileSync(
    join(bin, 'initdb'),
    ['-D', 'data', '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'],
    options,
  );
  const [host, port] = ['127.0.0.1', await freePort()];
  const postgres = spawn(
    join(bin, 'postgres'),
    ['-D', 'data', '-k', '', '-h', host, '-p', String(port), '-F'],
    options,
  );
  // A script that fails does not come to `close`.
  process.once('exit', () => postgres.kill('SIGINT'));
  await new Promise((resolve, reject) => {
    let log = '';
    postgres.stderr.on('data', (text) => /ready to accept/.test((log += text)) && resolve());
    postgres.on('exit', () => reject(new Error(log)));
  });
  return {
    connection: { host, port, user: 'test', database: 'postgres' },
    async close() {
      postgres.kill();
      await once(postgres, 'exit');
      rmSync(home, { recursive: true });
    },
  };
}
