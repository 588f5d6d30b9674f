// The command is CommonJS with its siblings built in. That loads in about half the time of the same
// code as modules, and it is all that an install from a git URL needs.
import { build } from 'esbuild';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describeRules, writeRulePages } from '../../scripts/describeRules.js';
import { writeLicences } from '../../scripts/licences.js';
import { siblingsFromSource } from '../../scripts/siblingsFromSource.js';
import { copyPlayground } from './copyPlayground.js';
import { toCommonJs } from './toCommonJs.js';

const { dependencies, version } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Only `strip_html` needs HTML's entities, and loading them would slow every start. */
const lateEntities = {
  name: 'late-entities',
  setup({ onResolve, onLoad }) {
    const namespace = 'late-entities';
    onResolve({ filter: /^entities\/decode$/ }, ({ path, kind }) =>
      kind === 'require-call' ? { path, external: true } : { path, namespace },
    );
    onLoad({ filter: /./, namespace }, () => ({
      contents: `export const decodeHTMLStrict = (text) => require('entities/decode').decodeHTMLStrict(text);`,
    }));
  },
};

const { metafile, outputFiles } = await build({
  entryPoints: { main: 'src/main.ts', writer: 'src/delivery/writerProcess.ts' },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  // Each lazy import is a chunk, so that a command parses only the code that it may run.
  splitting: true,
  format: 'esm',
  external: Object.keys(dependencies),
  mainFields: ['module', 'main'],
  plugins: [lateEntities, siblingsFromSource],
  platform: 'node',
  target: 'es2022',
  define: {
    PIPETTE_VERSION: JSON.stringify(version),
    PIPETTE_WRITER: JSON.stringify('writer.cjs'),
    // A string, which costs next to nothing until a report parses it.
    PIPETTE_RULES: JSON.stringify(JSON.stringify(describeRules())),
  },
  // A sibling's entry names the chunks of its lazy imports, which have no side effects.
  logOverride: { 'ignored-bare-import': 'silent' },
  metafile: true,
  write: false,
});

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
// esbuild splits only modules, and Node loads CommonJS faster.
for (const { path, text } of outputFiles) writeFileSync(path, await toCommonJs(text));

writeLicences(metafile);
writeRulePages('dist/rules');
copyPlayground();
