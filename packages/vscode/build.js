// `dist` is the whole extension. Its package.json is manifest.json, since an extension's name can have no
// scope, and this package needs one to take its version with the others.
import { build } from 'esbuild';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writeRulePages } from '../../scripts/describeRules.js';
import { writeLicences } from '../../scripts/licences.js';
import { siblingsFromSource } from '../../scripts/siblingsFromSource.js';
import { languages } from './languages/languages.js';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const { version } = readJson('package.json');
const manifest = readJson('manifest.json');

/** QuickFlo's host for Node needs a newer Node than VS Code 1.91 has, so both servers take the browser's. */
const quickfloHost = {
  name: 'quickflo-host',
  setup({ onLoad }) {
    onLoad({ filter: /quickflo.platform\.node\.ts$/ }, () => ({
      contents: `
        import { host as browser } from './platform.browser.js';
        export const host = { ...browser, loadPhones: () => require('libphonenumber-js') };`,
    }));
  },
};

async function bundle(platform, name, options) {
  const { metafile } = await build({
    entryPoints: [`src/${platform}/${name}.ts`],
    outfile: `dist/${platform}/${name}.js`,
    bundle: true,
    minify: true,
    format: 'cjs',
    platform,
    target: ['es2022', 'node20.9'],
    mainFields: [...(platform === 'browser' ? ['browser'] : []), 'module', 'main'],
    external: ['vscode'],
    plugins: [siblingsFromSource, quickfloHost],
    define: { PIPETTE_VERSION: JSON.stringify(version) },
    logOverride: { 'ignored-bare-import': 'silent' },
    metafile: true,
    ...options,
  });
  return metafile.inputs;
}

function writeJson(name, value) {
  const file = join('dist', name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);
}

rmSync('dist', { recursive: true, force: true });
const inputs = await Promise.all([
  bundle('node', 'extension'),
  bundle('node', 'server'),
  bundle('browser', 'extension'),
  bundle('browser', 'server', {
    format: 'iife',
    // Without this, zod tries `eval`, which a content security policy may forbid.
    banner: { js: 'globalThis.__zod_globalConfig??={jitless:true};' },
  }),
]);

writeJson('package.json', { ...manifest, version });
for (const { language, scopeName, path } of manifest.contributes.grammars)
  writeJson(path, { scopeName, ...languages[language].grammar });
for (const { id, configuration } of manifest.contributes.languages)
  if (configuration) writeJson(configuration, languages[id].configuration);
for (const file of ['README.md', 'LICENSE', 'icon.png', '../cli/pipette.config.schema.json'])
  copyFileSync(file, join('dist', basename(file)));
writeRulePages('dist/rules');
writeLicences({ inputs: Object.assign({}, ...inputs) });
