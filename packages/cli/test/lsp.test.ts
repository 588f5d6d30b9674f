import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { connectTo } from '../../../scripts/lspClient.js';
import { BIN, REPO, sandbox } from './support.js';

const NVIM = process.env.NVIM_BIN ?? 'nvim';
const version = spawnSync(NVIM, ['--version'], { encoding: 'utf8' }).stdout?.match(/v(\d+)\.(\d+)/);
const canRun = Boolean(version || process.env.PIPETTE_REQUIRE_TOOLS);
if (!canRun) process.stderr.write('Skipping the Neovim test: put nvim on PATH, or set NVIM_BIN.\n');

test.skipIf(!canRun)("Neovim, with the manual's set-up, finds, fixes and completes", async () => {
  const isRecent = version[1] > 0 || version[2] >= 11;
  const manual = readFileSync(join(REPO, 'docs/editors.md'), 'utf8');
  const [recent, older] = Array.from(manual.matchAll(/^```lua\n([^]*?)^```/gm), ([, code]) => code);
  const { cwd } = sandbox({
    'init.lua': isRecent ? recent : older,
    'pipette.config.json': '{ "data": "order.json" }',
    'order.json': '{ "order": { "id": 1, "total due": 2 } }',
    'mail é.liquid': '🎬🎬 {{ order.id | default: “none” }}\n\n',
  });
  mkdirSync(join(cwd, 'bin'));
  symlinkSync(BIN, join(cwd, 'bin/pipette'));
  const homes = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((name) => [
    `XDG_${name}_HOME`,
    join(cwd, 'home'),
  ]);
  const env = {
    ...process.env,
    ...Object.fromEntries(homes),
    PATH: join(cwd, 'bin') + delimiter + process.env.PATH,
  };
  const script = `lua vim.schedule(function() dofile([[${import.meta.dirname}/neovim.lua]]) end)`;
  const args = ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', 'mail é.liquid', '-c', script];
  const { stdout } = await promisify(execFile)(NVIM, args, { cwd, env, timeout: 110_000 });
  expect(JSON.parse(stdout)).toEqual({
    rule: 'smart-quotes',
    underlined: '“none”',
    fixed: '🎬🎬 {{ order.id | default: "none" }}',
    completed: "🎬 {{ order['total due'] }}",
    saved: isRecent ? '{{ "a" }}' : '{{ “a” }}',
  });
});

test('lsp --stdio works from any folder, links to a page that exists, and exits when told', async () => {
  const { cwd } = sandbox({ 'p.liquid': '{{ a | upcse }}' });
  const child = spawn(process.execPath, [
    BIN,
    'lsp',
    '--stdio',
    `--clientProcessId=${process.pid}`,
  ]);
  const client = await connectTo(child, cwd);
  const found = client.nextFindings('p.liquid');
  client.setText('t.liquid', "{% include 'p' %}");
  const { uri, diagnostics } = await found;
  expect(uri).toBe(pathToFileURL(join(cwd, 'p.liquid')).href);
  expect(readFileSync(new URL(diagnostics[0].codeDescription.href), 'utf8')).toMatch(
    /^# unknown-filter\n\n\w/,
  );
  expect(await client.stop()).toBe(0);
});

test('it ends when the editor goes away', async () => {
  const child = spawn(process.execPath, [BIN, 'lsp']);
  const client = await connectTo(child, sandbox().cwd);
  const found = client.nextFindings('t.liquid');
  client.setText('t.liquid', '');
  await found;
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([1, null]);
});
