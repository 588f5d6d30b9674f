import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quickSandbox } from './quickSandbox.js';

export const BY_HOUSE_ID = '{{ entity.houseId }}.txt';

/** A sandbox with a catalog of these titles, and a cache of its own. */
export function batchBox(titles, files = {}, attributes = {}) {
  const box = quickSandbox({
    't.liquid': '{{ entity.id }}',
    'c.json': JSON.stringify({ version: 1, attributes, titles }),
    ...files,
  });
  const cache = { XDG_CACHE_HOME: join(box.cwd, 'cache') };
  const source = ['--catalog', 'c.json', '--all'];
  return {
    ...box,
    cache,
    write: (name, text) => writeFileSync(join(box.cwd, name), text),
    async batch(name, flags = [], { template = 't.liquid', from = source, env, out = 'out' } = {}) {
      const args = ['batch', template, ...from, '--name', name, '--out', out, '--format', 'json'];
      const result = await box.run([...args, ...flags], { env: { ...cache, ...env } });
      const summary = result.stdout ? JSON.parse(result.stdout) : {};
      return { ...result, ...summary, failedTitles: summary.failures?.map(({ title }) => title) };
    },
    /** Every file below the folder, with its text. */
    delivered(folder = 'out') {
      const pathOf = (name) => join(box.cwd, folder, name);
      const names = readdirSync(pathOf(''), { recursive: true });
      const found = names.filter((name) => statSync(pathOf(name)).isFile());
      return Object.fromEntries(found.map((name) => [name, readFileSync(pathOf(name), 'utf8')]));
    },
  };
}

export const withHouseIds = (houseIds) =>
  houseIds.map((houseId, at) => ({ id: `t${at}`, houseId, name: `Name ${at}` }));
