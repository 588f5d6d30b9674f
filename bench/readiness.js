import { seriesCatalog } from '@liquid-pipette/fixtures';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, printTable } from './measure.js';
import { inRepo, PIPETTE, runNode, scratchFolder } from './processes.js';

const TEMPLATE = inRepo('packages/fixtures/examples/episode.adi.xml.liquid');
const ROUNDS = 15;
const FORMATS = ['json', 'html', 'csv', 'xlsx'];
const cwd = scratchFolder();
const save = (name, text) => writeFileSync(join(cwd, name), text);

function withGaps(catalog) {
  for (const { id, attributes } of catalog.titles) {
    const [level, number] = id.split('-');
    if (level === 'season' && number % 10 === 0) delete attributes.global.Number;
    if (level === 'ep' && number % 10 === 0) delete attributes.global.Premiere;
    if (level === 'ep' && number % 20 === 1) delete attributes.en_US.Synopsis;
  }
  return catalog;
}

const catalogs = { complete: seriesCatalog(10_000), 'with gaps': withGaps(seriesCatalog(10_000)) };
const ids = catalogs.complete.titles.map(({ id }) => id).filter((id) => id.startsWith('ep-'));
save('ids.txt', ids.join('\n'));
const batch = [PIPETTE, 'batch', TEMPLATE, '--catalog', 'catalog.json', '--titles', 'ids.txt'];
const ways = [
  ['--out', 'out'],
  ...FORMATS.map((format) => ['--dry-run', '--report', `report.${format}`]),
].map((flags) => [...batch, '--name', '{{ entity.houseId }}.xml', ...flags]);

const rows = [];
for (const [name, catalog] of Object.entries(catalogs)) {
  save('catalog.json', JSON.stringify(catalog));
  const mayFind = name !== 'complete';
  const times = ways.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    rmSync(join(cwd, 'out'), { recursive: true, force: true });
    // Each takes its turn to go first.
    for (const step of ways.keys()) {
      const at = (round + step) % ways.length;
      times[at].push((await runNode(ways[at], { cwd, mayFind })).ms);
    }
  }
  const { summary } = JSON.parse(readFileSync(join(cwd, 'report.json'), 'utf8'));
  const [plain, ...dry] = times.map(median);
  rows.push({
    catalog: name,
    ready: String(summary.ready),
    'batch, ms': plain,
    ...Object.fromEntries(FORMATS.map((format, at) => [`.${format}, ratio`, dry[at] / plain])),
  });
}
printTable(rows);
