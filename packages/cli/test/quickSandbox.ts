import { vi } from 'vitest';
import { filesNamed } from '../src/files/inputs.js';
import { textsRead } from '../src/files/readText.js';
import { buildProgram } from '../src/program.js';
import { forgetWorkspace } from '../src/settings/openWorkspace.js';
import { reportFailure } from '../src/terminal/failure.js';
import { REPO, sandbox } from './support.js';

/**
 * A sandbox whose `run` calls the command's source in this process, which is many times faster than
 * starting it. Use `sandbox` for standard input, signals, memory limits, plugins and SARIF.
 */
export function quickSandbox(files = {}) {
  const { cwd, read, env: shared } = sandbox(files);
  return { cwd, read, run: (args, { env = {} } = {}) => runIn(cwd, args, { ...shared, ...env }) };
}

let isRunning = false;

async function runIn(cwd, args, env) {
  if (isRunning) throw new Error('Runs share this process, so await each before the next.');
  isRunning = true;
  const home = process.cwd();
  const [stdout, stderr] = [capture(process.stdout), capture(process.stderr)];
  // A batch listens for the end of the process, which here is the end of the run.
  const listeners = new Map();
  const once = vi.spyOn(process, 'once').mockImplementation((event, listener) => {
    listeners.set(event, listener);
    return process;
  });
  try {
    process.chdir(cwd);
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    // The build defines these.
    vi.stubGlobal('PIPETTE_VERSION', '0.0.0');
    vi.stubGlobal('PIPETTE_WRITER', `${REPO}packages/cli/dist/writer.cjs`);
    vi.stubGlobal('importModule', (name) => import(name));

    await buildProgram().parseAsync(args, { from: 'user' }).catch(reportFailure);
    listeners.get('exit')?.();
    return { code: process.exitCode ?? 0, stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    once.mockRestore();
    stdout.release();
    stderr.release();
    vi.unstubAllEnvs();
    vi.unstubAllGlobals();
    process.chdir(home);
    process.exitCode = undefined;
    textsRead.clear();
    filesNamed.clear();
    forgetWorkspace();
    isRunning = false;
  }
}

function capture(stream) {
  const write = vi.spyOn(stream, 'write').mockReturnValue(true);
  return {
    text: () => Buffer.concat(write.mock.calls.map(([chunk]) => Buffer.from(chunk))).toString(),
    release: () => write.mockRestore(),
  };
}
