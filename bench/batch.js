import { catalogSource, metadataKind } from '@liquid-pipette/connect-client';
import { connect } from '@liquid-pipette/connect-client/live';
import { compile } from '@liquid-pipette/core';
import { seriesCatalog } from '@liquid-pipette/fixtures';
import { startStandIn } from '@liquid-pipette/fixtures/stand-in';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fetchIdeally } from './idealQueries.js';
import { median, printTable } from './measure.js';
import { inRepo, PIPETTE, runNode, scratchFolder } from './processes.js';

const TEMPLATE = inRepo('packages/fixtures/examples/episode.adi.xml.liquid');
const NAME = '{{ entity.houseId }}.xml';
const ROUNDS = 30;
const cwd = scratchFolder();
const save = (name, text) => writeFileSync(join(cwd, name), text);
const catalog = seriesCatalog(10_000);
const ids = catalog.titles.map(({ id }) => id).filter((id) => id.startsWith('ep-'));
const { selection } = await compile(readFileSync(TEMPLATE, 'utf8'), { kind: metadataKind() });
const batch = (out, ...source) => [
  PIPETTE,
  'batch',
  TEMPLATE,
  ...source,
  '--titles',
  'ids.txt',
  '--name',
  NAME,
  '--out',
  out,
];

save('ids.txt', ids.join('\n'));
save('catalog.json', JSON.stringify(catalog));
save(
  'resolved.json',
  JSON.stringify(ids.map((title) => catalogSource(catalog, { title }).fetch(selection))),
);
const commands = {
  bare: [inRepo('bench/peers/batch.js'), TEMPLATE, 'resolved.json', NAME, 'bare'],
  ours: batch('ours', '--catalog', 'catalog.json'),
};
const times = { bare: [], ours: [] };
for (let round = 0; round < ROUNDS; round++) {
  // They take turns to go first, since the second finds the disk busy with the other's files.
  const order = round % 2 ? ['ours', 'bare'] : ['bare', 'ours'];
  for (const name of order) rmSync(join(cwd, name), { recursive: true, force: true });
  for (const name of order) times[name].push((await runNode(commands[name], { cwd })).ms);
}
const [bareFile, ourFile] = Object.keys(times).map((folder) =>
  readFileSync(join(cwd, folder, 'EP-9999.xml'), 'utf8'),
);
if (bareFile !== ourFile) throw new Error('The two batches do not write the same.');
const [bare, ours] = Object.values(times).map(median);
printTable([
  {
    'from a catalog': '10,000 titles',
    'bare LiquidJS, ms': bare,
    'pipette batch, ms': ours,
    ratio: ours / bare,
  },
]);

const server = await startStandIn({ catalog, latencyMs: 20 });
async function counted(way, action) {
  const before = { ...server.stats };
  const { peakMb = '' } = (await action()) ?? {};
  const requests = String(server.stats.requests - before.requests);
  return {
    way,
    requests,
    MB: (server.stats.bytes - before.bytes) / 1e6,
    'peak memory, MB': peakMb,
  };
}
function live(count) {
  save('ids.txt', ids.slice(0, count).join('\n'));
  return runNode(batch(`live-${count}`, '--connect'), { cwd, env: server.env, peak: true });
}
const THREE = [
  { template: TEMPLATE, name: 'ADI.XML' },
  { template: 'manifest.json.liquid', name: 'manifest.json' },
  { template: 'job.ntp.json', name: '{{ entity.houseId }}.json' },
];
save(
  'manifest.json.liquid',
  `{"name": {{ entity.name | json }}, "series": {{ entity.parent.parent.slug | json }},
    "trailer": {{ entity.tags.Trailer.filename | json }}}`,
);
save(
  'job.ntp.json',
  `{"name": {# entity.name | json #}, "payload": {"elements": [
    {"uid": "in", "kind": "source", "payload": {"id": {# entity.tags.Feature.id | json #}}}], "connections": []}}`,
);
save(
  'deliveries.json',
  JSON.stringify({ deliveries: { three: { folder: '{{ entity.houseId }}', files: THREE } } }),
);
function deliverThree(count) {
  save('ids.txt', ids.slice(0, count).join('\n'));
  const args = [
    'deliver',
    'three',
    '--config',
    'deliveries.json',
    '--connect',
    '--titles',
    'ids.txt',
  ];
  return runNode([PIPETTE, ...args, '--out', `three-${count}`], {
    cwd,
    env: server.env,
    peak: true,
  });
}
async function threeBatches() {
  for (const [at, { template }] of THREE.entries())
    await runNode(batch(`apart-${at}`, '--connect').with(2, template).with(-3, '{{ entity.id }}'), {
      cwd,
      env: server.env,
    });
}
async function separately() {
  const login = {
    url: server.url,
    organization: server.env.CONNECT_ORGANIZATION,
    token: server.token,
  };
  const queue = ids.values();
  const worker = async () => {
    for (const title of queue)
      await connect(login).source({ title }).fetch(selection, { warn: console.warn });
  };
  await Promise.all(Array.from({ length: 50 }, worker));
}
printTable([
  await counted('pipette batch, 1,000 titles', () => live(1000)),
  await counted('pipette batch, 10,000 titles', () => live(10_000)),
  await counted('deliver 3 templates, 1,000', () => deliverThree(1000)),
  await counted('deliver 3 templates, 10,000', () => deliverThree(10_000)),
  await counted('the same as 3 batches, 10,000', threeBatches),
  await counted('hand-written queries, 10,000', () => fetchIdeally(server, ids)),
  await counted('each title separately, 10,000', separately),
]);
await server.close();
