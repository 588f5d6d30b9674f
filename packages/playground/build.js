// The page is a flat folder of files with relative addresses, so it works under any path.
import { parseCatalog } from '@liquid-pipette/connect-client';
import { build } from 'esbuild';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { describeRules } from '../../scripts/describeRules.js';
import { writeLicences } from '../../scripts/licences.js';
import { siblingsFromSource } from '../../scripts/siblingsFromSource.js';

/** QuickFlo's host for browsers, with the phone library that the worker loads when it is needed. */
const quickfloHost = {
  name: 'quickflo-host',
  setup({ onLoad }) {
    onLoad({ filter: /quickflo.platform\.node\.ts$/ }, () => ({
      contents: `
        import { host as browser } from './platform.browser.js';
        import { loadedPhones } from ${JSON.stringify(resolve('src/worker/phones.ts'))};
        export const host = { ...browser, loadPhones: loadedPhones };`,
    }));
  },
};

const lateEntities = {
  name: 'late-entities',
  setup({ onResolve }) {
    const path = resolve('src/worker/entities.ts');
    onResolve({ filter: /^entities\/decode$/ }, ({ importer }) =>
      importer === path ? undefined : { path },
    );
  },
};

function rulePages() {
  const pages = describeRules().map(({ name, page }) => [name, page]);
  return JSON.stringify(Object.fromEntries(pages));
}

/** Read here, so that the first load needs neither a YAML reader nor a validator. */
async function exampleCatalog() {
  const text = readFileSync('src/examples/catalog.yaml', 'utf8').replaceAll('\r\n', '\n');
  return JSON.stringify({ text, catalog: await parseCatalog(text, 'catalog.yaml') });
}

async function bundle(entry, define) {
  const { metafile } = await build({
    entryPoints: [entry],
    outdir: 'dist',
    // A browser's cache then never mixes two versions.
    entryNames: '[name]-[hash]',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: ['es2022', 'chrome111', 'firefox114', 'safari16.4'],
    mainFields: ['browser', 'module', 'main'],
    plugins: [siblingsFromSource, quickfloHost, lateEntities],
    loader: { '.liquid': 'text', '.yaml': 'text' },
    // Without this, zod tries `eval`, which the content security policy forbids.
    banner: { js: 'globalThis.__zod_globalConfig??={jitless:true};' },
    define,
    logOverride: { 'ignored-bare-import': 'silent' },
    metafile: true,
  });
  const [script, { cssBundle }] = Object.entries(metafile.outputs).find(
    ([, { entryPoint }]) => entryPoint === entry,
  );
  return { metafile, script: basename(script), styles: cssBundle && basename(cssBundle) };
}

rmSync('dist', { recursive: true, force: true });
const worker = await bundle('src/worker/worker.ts', { PIPETTE_EXAMPLE: await exampleCatalog() });
const page = await bundle('src/main.tsx', {
  PIPETTE_WORKER: JSON.stringify(worker.script),
  PIPETTE_RULE_PAGES: JSON.stringify(rulePages()),
});

cpSync('static', 'dist', { recursive: true });
const html = readFileSync('static/index.html', 'utf8');
writeFileSync(
  'dist/index.html',
  html.replace('main.js', page.script).replace('main.css', page.styles),
);
writeLicences({ inputs: { ...worker.metafile.inputs, ...page.metafile.inputs } });
