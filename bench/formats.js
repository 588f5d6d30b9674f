// TITLES and ROUNDS make a smaller run.
import { catalogToCsv, catalogToWorkbook } from '@liquid-pipette/connect-client/sheets';
import { seriesCatalog } from '@liquid-pipette/fixtures';
import { toYaml } from '@liquid-pipette/formats/internal-yaml';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, printTable } from './measure.js';
import { inRepo, PIPETTE, runNode, scratchFolder } from './processes.js';

const TITLES = Number(process.env.TITLES ?? 10_000);
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const TEMPLATE = inRepo('packages/fixtures/examples/episode.adi.xml.liquid');
const cwd = scratchFolder();
const out = join(cwd, 'out');
const catalog = seriesCatalog(TITLES);
const ids = catalog.titles.map(({ id }) => id).filter((id) => id.startsWith('ep-'));
writeFileSync(join(cwd, 'ids.txt'), ids.join('\n'));

const FORMATS = [
  ['c.json', 'JSON.parse', JSON.stringify],
  ['c.yaml', 'yaml', toYaml],
  ['c.csv', 'csv-parse', catalogToCsv],
  ['c.xlsx', 'read-excel-file', catalogToWorkbook],
];

async function measure(label, args) {
  const runs = [];
  for (let round = 0; round < ROUNDS; round++) {
    rmSync(out, { recursive: true, force: true });
    runs.push(await runNode(args, { cwd, peak: true }));
  }
  return {
    [`${label}, ms`]: median(runs.map(({ ms }) => ms)),
    [`${label}, peak MB`]: median(runs.map(({ peakMb }) => peakMb)),
  };
}

function digestOfOutput() {
  const hash = createHash('sha256');
  for (const name of readdirSync(out).sort()) hash.update(readFileSync(join(out, name)));
  return hash.digest('hex');
}

const rows = [];
const digests = new Set();
for (const [file, parser, write] of FORMATS) {
  const content = await write(catalog);
  writeFileSync(join(cwd, file), content);
  const source = [TEMPLATE, '--catalog', file];
  const delivery = ['--titles', 'ids.txt', '--name', '{{ entity.houseId }}.xml', '--out', out];
  rows.push({
    [`${TITLES} titles`]: file.slice(2),
    'file, MB': Buffer.byteLength(content) / 1e6,
    'bare parser': parser,
    ...(await measure('parse', [inRepo('bench/peers/formats.js'), file])),
    ...(await measure('render one', [PIPETTE, 'render', ...source, '--title', ids[0]])),
    ...(await measure('batch', [PIPETTE, 'batch', ...source, ...delivery])),
  });
  digests.add(digestOfOutput());
}
if (digests.size > 1) throw new Error('The formats do not give the same files.');
printTable(rows);
