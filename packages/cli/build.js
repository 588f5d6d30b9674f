// The command is one CommonJS file with its siblings built in. That loads in about half the time of
// the same code as modules, and it is all that an install from a git URL needs.
import { build } from 'esbuild';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const { dependencies, version } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ['src/main.ts'],
  outfile: 'dist/main.cjs',
  bundle: true,
  external: Object.keys(dependencies),
  format: 'cjs',
  platform: 'node',
  target: 'es2022',
  // A lazy import of a dependency then takes the faster `require` too.
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': '__filename', PIPETTE_VERSION: JSON.stringify(version) },
  metafile: true,
});

const builtIn = Object.keys(metafile.inputs).flatMap(
  (file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
);
const notices = [...new Set(builtIn)].map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(join(folder, licence), 'utf8')}`;
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join('\n\n'));
