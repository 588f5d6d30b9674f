// The built `pipette lsp`, over a pipe: how soon it answers a key, and how its start depends on the folder.
import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Liquid } from 'liquidjs';
import { connectTo } from '../scripts/lspClient.js';
import { median, printTable } from './measure.js';
import { PIPETTE, scratchFolder } from './processes.js';
import { templateOf } from './templates.js';

const [WARM_UP, KEYS, STARTS] = [10, 40, 11];
const PAUSE_MS = 100;
const NAME = 'episode.xml.liquid';

const start = (folder) => connectTo(spawn(process.execPath, [PIPETTE, 'lsp']), folder);

function folderOf(count, scratch) {
  const folder = join(scratch, String(count));
  mkdirSync(folder);
  writeFileSync(join(folder, 'pipette.config.json'), '{}');
  for (let at = 0; at < count; at++) writeFileSync(join(folder, `${at}.liquid`), templateOf(2000));
  return folder;
}

/** Each key changes the last output, and is followed at once by a request for completion there. */
async function keystrokes(folder, bytes) {
  const client = await start(folder);
  const head = `<Package>\n${templateOf(bytes)}`;
  const samples = [];
  for (let key = -WARM_UP; key < KEYS; key++) {
    const line = `{{ entity.${key % 2 ? 'n' : 'na'}`;
    const text = `${head}${line} }}</Package>`;
    const position = { line: head.split('\n').length - 1, character: line.length };
    const found = client.nextFindings(NAME);
    const pressed = performance.now();
    client.setText(NAME, text);
    const items = await client.ask('textDocument/completion', NAME, { position });
    const completion = performance.now() - pressed;
    const { diagnostics } = await found;
    const findings = performance.now() - pressed;
    if (!items.some(({ label }) => label === 'name') || !diagnostics.length)
      throw new Error('The server did not do the work that is timed.');
    const parsing = performance.now();
    new Liquid().analyzeSync(new Liquid().parse(text));
    if (key >= 0) samples.push({ completion, findings, stock: performance.now() - parsing });
    await pause(PAUSE_MS);
  }
  await client.stop();
  const medianOf = (name) => median(samples.map((sample) => sample[name]));
  return {
    'Connect XML': `${bytes / 1000} KB`,
    'Key to completion, ms': medianOf('completion'),
    'Key to findings, ms': medianOf('findings'),
    'LiquidJS parse and analyze alone, ms': medianOf('stock'),
  };
}

async function firstFinding(folder) {
  const started = performance.now();
  const client = await start(folder);
  const found = client.nextFindings('0.liquid');
  client.setText('0.liquid', `{{ entity.nme }}${templateOf(2000)}`);
  await found;
  const ms = performance.now() - started;
  await client.stop();
  return ms;
}

const scratch = scratchFolder();
const [small, large] = [folderOf(1, scratch), folderOf(5000, scratch)];
printTable([await keystrokes(small, 2000), await keystrokes(small, 20_000)]);
const [inSmall, inLarge] = [[], []];
while (inLarge.length < STARTS) {
  inSmall.push(await firstFinding(small));
  inLarge.push(await firstFinding(large));
}
printTable([
  {
    'Start to first finding, 1 template, ms': median(inSmall),
    '5,000 templates, ms': median(inLarge),
    Ratio: median(inLarge) / median(inSmall),
  },
]);
