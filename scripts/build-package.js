// Builds the package in the working directory: one bundle for each entry, and type declarations.
// Bundles start faster than a module for each source file.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, sep } from 'node:path';
import { writeLicences } from './licences.js';

// Any other package is built in. jsonc-parser is one: under Node its entry is a UMD file, which
// crashes in an application's own bundle, and Node cannot load its module build.
const {
  dependencies,
  peerDependencies,
  imports = {},
} = JSON.parse(readFileSync('package.json', 'utf8'));

const shared = {
  outdir: 'dist',
  outbase: 'src',
  bundle: true,
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  mainFields: ['module', 'main'],
  metafile: true,
  platform: 'node',
  target: 'es2022',
};

// Source imports `a.node.js`, so that its tests need no build. The build imports `#a`, for which
// the `imports` of package.json choose that file or `a.browser.js`.
const byPlatform = Object.keys(imports).map((name) => name.slice(1));
const choosePlatform = {
  name: 'choose-platform',
  setup({ onResolve }) {
    onResolve({ filter: /\.node\.js$/ }, ({ path, resolveDir }) => {
      const file = relative('src', join(resolveDir, path)).replaceAll(sep, '/');
      const name = byPlatform.find((one) => file === `${one}.node.js`);
      return name ? { path: `#${name}`, external: true } : undefined;
    });
  },
};

rmSync('dist', { recursive: true, force: true });
const modules = await build({
  ...shared,
  entryPoints: [...process.argv.slice(2), ...byPlatform.map((name) => `src/${name}.browser.ts`)],
  splitting: true,
  format: 'esm',
  plugins: [choosePlatform],
});
// Only CommonJS can load an optional package synchronously, in a way that bundlers follow.
const forNode = await build({
  ...shared,
  entryPoints: byPlatform.map((name) => `src/${name}.node.ts`),
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
});
writeLicences({ inputs: { ...modules.metafile.inputs, ...forNode.metafile.inputs } });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
