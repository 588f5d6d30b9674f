// Packs the built extension, to the file that is named or else to pipette-VERSION.vsix.
import { createVSIX } from '@vscode/vsce';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const cwd = join(import.meta.dirname, 'dist');
const { name, version } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));

await createVSIX({
  cwd,
  packagePath: resolve(process.argv[2] ?? `${name}-${version}.vsix`),
  dependencies: false,
  allowMissingRepository: true,
});
