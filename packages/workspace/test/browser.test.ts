import { build } from 'esbuild';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';

const PAGE = `import { memoryFiles, Workspace } from './dist/index.js';
  const workspace = new Workspace(memoryFiles({
    'pipette.config.json': '{ "templates": [{ "files": "*.xml", "partials": ["parts"], "liquid": { "filters": ["money"] } }] }',
    'a.xml': '<a>{% include "p" %}</a>',
    'parts/p.liquid': new Uint8Array([0x93, ...new TextEncoder().encode('{{ name }}'), 0x94]),
    'step.json': '{ "n": "{{ $vars.n | plus: 1 }}" }',
    'label.liquid': '{% if entity.slug %}{% else %}{{ entity.houseId }}{% endif %}',
  }));
  const render = async (path, data) => (await (await workspace.open(path)).render({ data })).output;
  report((async () => [
    await render('a.xml', { name: 'Q&A' }),
    JSON.parse(await render('step.json', { $vars: { n: 1 } })),
    (await (await workspace.open('label.liquid')).check()).map(({ rule }) => rule),
    (await (await workspace.open('a.xml')).describe()).analysis.globals.names,
  ])().then(JSON.stringify));`;

test('it bundles for a browser, and runs over files in memory with no Node API', async () => {
  const { outputFiles } = await build({
    stdin: { contents: PAGE, resolveDir: `${import.meta.dirname}/..` },
    bundle: true,
    platform: 'browser',
    write: false,
    logLevel: 'error',
  });
  const result = await new Promise((report) =>
    runInNewContext(outputFiles[0].text, { report, TextDecoder, TextEncoder }),
  );
  expect(JSON.parse(result)).toEqual([
    '<a>“Q&amp;A”</a>',
    { n: 2 },
    ['hosted-unfetched'],
    ['name'],
  ]);
});

const DELIVERING = `import { memoryFiles, readCatalog, Workspace } from './dist/index.js';
  import { deliver, findDelivery, titleSupply } from './dist/delivery.js';
  const files = [
    { template: 'a.xml', name: 'a.xml' },
    { template: 'b.csv', name: 'b.csv', combine: true },
  ];
  const workspace = new Workspace(memoryFiles({
    'pipette.config.json': JSON.stringify({ deliveries: { d: { folder: '{{ entity.id }}', files } } }),
    'a.xml': '<a>{{ entity.name }}</a>',
    'b.csv': 'ID\\n{{ entity.id }}',
  }));
  report((async () => {
    const supply = titleSupply(await readCatalog('ID,Name\\nx,Q&A', 'titles.csv'), ['x']);
    const written = [];
    const write = async (packages) => ({ errors: packages.map((one) => void written.push(...one)) });
    const openDisk = () => ({ path: 'memory', write });
    await deliver(workspace, await findDelivery(workspace, 'd'), { supply, openDisk });
    return JSON.stringify(written);
  })());`;

test('it delivers with no Node API, to a disk that is passed in', async () => {
  const { outputFiles } = await build({
    stdin: { contents: DELIVERING, resolveDir: `${import.meta.dirname}/..` },
    bundle: true,
    platform: 'browser',
    format: 'esm',
    external: ['libxml2-wasm'],
    write: false,
    logLevel: 'error',
  });
  const result = await new Promise((report) =>
    runInNewContext(outputFiles[0].text, { report, setTimeout, TextDecoder, TextEncoder }),
  );
  expect(JSON.parse(result)).toEqual([
    { name: 'x/a.xml', content: '<a>Q&amp;A</a>' },
    { name: 'b.csv', content: 'ID\nx\n' },
  ]);
});
