import { fixturePath } from '@liquid-pipette/fixtures';
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

// Node reads these certificates at every start, which is slow, and no test uses HTTPS.
delete process.env.NODE_EXTRA_CA_CERTS;

export const BIN = fileURLToPath(new URL('../bin/pipette.cjs', import.meta.url));
export const REPO = fileURLToPath(new URL('../../..', import.meta.url));
export const CATALOG = ['--catalog', fixturePath('cases/catalog.json')];
export const EPISODE = [...CATALOG, '--title', 'ep-1'];

/** A folder with these files, in which the built command runs. It goes when the test ends. */
export function sandbox(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'pipette-'));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const cache = `${cwd}-cache`;
  onTestFinished(() => rmSync(cache, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const env = { XDG_CACHE_HOME: cache };
  const start = (args, { env: more, input = '', folder = '.' } = {}) => {
    const child = spawn(process.execPath, [BIN, ...args], {
      cwd: join(cwd, folder),
      env: { ...process.env, ...env, ...more },
    });
    child.stdin.on('error', () => undefined).end(input);
    const [out, err] = [[], []];
    child.stdout.on('data', (chunk) => out.push(chunk));
    child.stderr.on('data', (chunk) => err.push(chunk));
    const done = new Promise((resolve) =>
      child.on('close', (code, signal) => {
        const bytes = Buffer.concat(out);
        resolve({
          code,
          signal,
          bytes,
          stdout: bytes.toString(),
          stderr: Buffer.concat(err).toString(),
        });
      }),
    );
    return { child, done };
  };
  return {
    cwd,
    env,
    start,
    run: (args, options) => start(args, options).done,
    read: (name, encoding = 'utf8') => readFileSync(join(cwd, name), encoding),
  };
}

export function caseFlags({ kind, inputs = {} }) {
  return [
    '--kind',
    kind,
    ...Object.entries(inputs).flatMap(([name, tag]) => ['--input', `${name}=${tag}`]),
  ];
}
