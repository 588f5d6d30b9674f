import { build } from 'esbuild';
import { expect, test } from 'vitest';

async function bundleOf(entry) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export * from '${entry}';`, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['liquidjs', '@codemirror/*', '@lezer/*'],
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  const [{ inputs, imports }] = Object.values(metafile.outputs);
  const used = Object.keys(inputs).filter((name) => inputs[name].bytesInOutput);
  const libraries = used.flatMap(
    (name) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(name)?.[1] ?? [],
  );
  return {
    text: outputFiles[0].text,
    libraries: new Set(libraries),
    imports: new Set(imports.map(({ path }) => path)),
  };
}

test('the editor holds no platform, no reader of files and no eval', async () => {
  const { text, libraries } = await bundleOf('@liquid-pipette/codemirror');
  expect(libraries).toEqual(new Set(['@rgrove/parse-xml', 'fastest-levenshtein', 'js-tokens']));
  expect(
    text.match(/\bConnect\b|\b(?:ntp|NTP)\b|Hybrik|YAML|xlsx|\beval\(|\bFunction\(/g),
  ).toBeNull();
});

test('its worker holds no CodeMirror', async () => {
  expect((await bundleOf('@liquid-pipette/codemirror/worker')).imports).toEqual(
    new Set(['liquidjs']),
  );
});
