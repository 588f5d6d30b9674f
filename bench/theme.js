// THEME is the folder of a Shopify theme, and THEME_CHECK that of the package @shopify/theme-check-node.
import { cpSync } from 'node:fs';
import { resolve } from 'node:path';
import { median, printTable } from './measure.js';
import { inRepo, PIPETTE, runNode, scratchFolder } from './processes.js';

const ROUNDS = 5;
const { THEME, THEME_CHECK } = process.env;
if (!THEME || !THEME_CHECK) {
  console.log('Skipped: set THEME and THEME_CHECK, as docs/benchmarks.md says.');
  process.exit();
}

const cwd = scratchFolder();
cpSync(THEME, cwd, { recursive: true });
await runNode([PIPETTE, 'init'], { cwd });
const commands = {
  pipette: [PIPETTE, 'check', '.'],
  peer: [inRepo('bench/peers/themeCheck.js'), resolve(THEME_CHECK), cwd],
};
// With a folder that has no newer data, Theme Check downloads nothing and uses what it came with.
const env = { SHOPIFY_TLD_ROOT: scratchFolder() };
const times = { pipette: [], peer: [] };
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, args] of Object.entries(commands))
    times[name].push((await runNode(args, { cwd, env, mayFind: name === 'pipette' })).ms);
}
const [ours, peer] = Object.values(times).map(median);
printTable([{ 'Theme Check, ms': peer, 'pipette check, ms': ours, ratio: ours / peer }]);
