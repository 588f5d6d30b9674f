import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';

/** The program that CODE_SERVER names, or else the first on PATH. */
export function findCodeServer(): string | undefined {
  if (process.env.CODE_SERVER) return process.env.CODE_SERVER;
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, 'code-server')).find(existsSync);
}

const QUIET = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'chat.disableAIFeatures': true,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'git.enabled': false,
  'files.autoSave': 'off',
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.editor.enablePreview': false,
};

/** A code-server on loopback that keeps all of its state in one folder. */
export function codeServerIn(home: string) {
  const program = findCodeServer();
  if (!program) throw new Error('There is no code-server. Put it on PATH, or set CODE_SERVER.');
  const env = {
    // conda-forge's build needs the Node that is beside it.
    PATH: [dirname(program), process.env.PATH].join(delimiter),
    HOME: home,
    EXTENSIONS_GALLERY: '{}',
  };
  const folders = (data) => ['--user-data-dir', data, '--extensions-dir', join(home, 'extensions')];

  async function install(vsix: string) {
    const flags = [...folders(join(home, 'installer')), '--install-extension', vsix];
    await promisify(execFile)(program, flags, { env });
  }

  async function start(name: string, settings: object, ...more: string[]) {
    const data = join(home, name);
    mkdirSync(join(data, 'User'), { recursive: true });
    writeFileSync(join(data, 'User/settings.json'), JSON.stringify({ ...QUIET, ...settings }));
    const flags = [
      ...folders(data),
      ...['--bind-addr', '127.0.0.1:0', '--auth', 'none'],
      ...['--disable-telemetry', '--disable-update-check', '--disable-proxy', ...more],
    ];
    // In a group of its own, so that its extension hosts end with it.
    const child = spawn(program, flags, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    const exited = once(child, 'exit');
    let log = '';
    const url = await new Promise<string>((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (chunk) => {
          const address = /listening on (http:\S+\/)/.exec((log += chunk));
          if (address) resolve(address[1]);
        });
      exited.then(() => reject(new Error(`code-server ended:\n${log}`)), reject);
    });
    async function stop() {
      process.kill(-child.pid, 'SIGKILL');
      await exited;
    }
    return { url, stop };
  }

  return { install, start };
}
