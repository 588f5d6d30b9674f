// esbuild puts all that an entry exports into one chunk, however little of it is imported. So each
// importer gets an entry of its own, with only the names that it takes from the sibling's source.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const EXPORTS = /^export \{([^}]*)\} from '(.*)';/gm;

function namesTaken(importer, specifier, kind) {
  const text = readFileSync(importer, 'utf8');
  // A lazy import has no list of names, so any word of its file may be one.
  if (kind === 'dynamic-import') return new Set(text.match(/\w+/g));
  const lists = text.matchAll(
    new RegExp(`(?:import|export) \\{([^}]*)\\} from '${specifier}'`, 'g'),
  );
  return new Set([...lists].flatMap(([, list]) => list.match(/\w+/g)));
}

function narrowed(index, taken) {
  const lines = [...readFileSync(index, 'utf8').matchAll(EXPORTS)].flatMap(([, list, file]) =>
    list
      .split(',')
      .map((name) => name.trim())
      .filter((name) => taken.has(name))
      .map((name) => `export { ${name} } from '${file}';`),
  );
  return lines.join('\n');
}

export const siblingsFromSource = {
  name: 'siblings-from-source',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^@liquid-pipette\// }, ({ path, importer, kind }) => {
      const [, name, entry] = path.split('/');
      const file = resolve(`../${name}/src/${entry ?? 'index'}.ts`);
      if (entry === 'protocol') return { path: file, sideEffects: false };
      const contents = narrowed(file, namesTaken(importer, path, kind));
      const suffix = `?${contents.match(/(?<=\{ )\w+/g)}`;
      return { path: file, suffix, sideEffects: false, pluginData: contents };
    });
    onLoad(
      { filter: /src.[\w-]+\.ts$/ },
      ({ pluginData }) => pluginData && { contents: pluginData },
    );
  },
};
