// Usage: npm run bench [-- NAME...]
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const ALL = [
  'render',
  'untrusted',
  'analysis',
  'partials',
  'check',
  'theme',
  'startup',
  'batch',
  'readiness',
  'formats',
  'graphql',
  'drizzle',
  'editor',
  'playground',
  'lsp',
];
const names = process.argv.length > 2 ? process.argv.slice(2) : ALL;

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  // A process each, so that one does not warm or litter the next.
  const script = fileURLToPath(new URL(`${name}.js`, import.meta.url));
  const { status } = spawnSync(process.execPath, ['--expose-gc', script], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
