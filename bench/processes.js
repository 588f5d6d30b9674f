import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const inRepo = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const PIPETTE = inRepo('packages/cli/bin/pipette.cjs');

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pipette-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return folder;
}

const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

/**
 * Runs Node to its end. It is asynchronous, so that a server in this process can answer.
 * With `mayFind`, the exit code of a check that has found errors is no failure.
 */
export function runNode(args, { cwd, env, peak = false, mayFind = false } = {}) {
  const start = performance.now();
  const child = spawn(process.execPath, peak ? ['--import', REPORT_PEAK, ...args] : args, {
    cwd,
    env: { ...process.env, XDG_CACHE_HOME: join(cwd ?? tmpdir(), '.cache'), ...env },
  });
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (chunk) => (stdout += chunk));
  child.stderr.on('data', (chunk) => (stderr += chunk));
  return new Promise((resolve, reject) =>
    child.on('close', (code) => {
      if (code !== 0 && !(mayFind && code === 1))
        reject(new Error(`${args.join(' ')} failed:\n${stderr}`));
      resolve({
        stdout,
        ms: performance.now() - start,
        peakMb: /peak (\d+)/.exec(stderr)?.[1] / 1024,
      });
    }),
  );
}
