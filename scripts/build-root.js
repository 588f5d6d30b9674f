// An install from a git URL gets only the root package, so its command has the siblings built in.
import { build } from 'esbuild';
import { readFileSync, rmSync } from 'node:fs';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['packages/cli/dist/main.js'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  external: Object.keys(dependencies),
  format: 'esm',
  platform: 'node',
});
