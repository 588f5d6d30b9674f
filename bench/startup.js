import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, printTable } from './measure.js';
import { inRepo, PIPETTE, runNode, scratchFolder } from './processes.js';

const cwd = scratchFolder();
const entity = { name: 'Ice & Iron', houseId: 'NL-201', parent: { name: 'Season 2' } };
for (const file of ['t.liquid', 't.xml']) {
  writeFileSync(
    join(cwd, file),
    '<a id="{{ entity.houseId }}">{{ entity.parent.name }}: {{ entity.name | escape }}</a>',
  );
}
writeFileSync(join(cwd, 'data.json'), JSON.stringify({ entity }));
const titles = [
  { id: 's', name: entity.parent.name },
  { id: 'ep-201', parentId: 's', name: entity.name, houseId: entity.houseId },
];
writeFileSync(join(cwd, 'catalog.json'), JSON.stringify({ version: 1, titles }));

const fromCatalog = (file) => [PIPETTE, 'render', 't.xml', '--catalog', file, '--title', 'ep-201'];
const commands = {
  'bare LiquidJS': [inRepo('bench/peers/render.js'), 't.liquid', 'data.json'],
  'render --data': [PIPETTE, 'render', 't.liquid', '--data', 'data.json'],
  'render --catalog (JSON), to XML': fromCatalog('catalog.json'),
  'render --catalog (YAML), to XML': fromCatalog(inRepo('packages/fixtures/examples/catalog.yaml')),
};
const times = Object.keys(commands).map(() => []);
const outputs = new Set();
for (let round = 0; round < 45; round++) {
  for (const [at, args] of Object.values(commands).entries()) {
    const { ms, stdout } = await runNode(args, { cwd });
    times[at].push(ms);
    outputs.add(stdout);
  }
}
if (outputs.size !== 1) throw new Error('The commands do not print the same.');
printTable(
  Object.keys(commands).map((command, at) => ({
    command,
    ms: median(times[at]),
    ratio: median(times[at]) / median(times[0]),
  })),
);
