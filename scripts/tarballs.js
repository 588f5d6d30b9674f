// Packs each published package as tarballs/NAME.tgz. With no version in the names, the manual's commands stay true.
import { execSync } from 'node:child_process';
import { mkdirSync, renameSync } from 'node:fs';
import { publishedPackages } from './publishedPackages.js';

mkdirSync('tarballs', { recursive: true });
for (const { folder } of publishedPackages('.')) {
  const command = `npm pack --json --workspace packages/${folder} --pack-destination tarballs`;
  // Some versions of npm give a list, and others an object by name.
  const [{ filename }] = Object.values(JSON.parse(execSync(command, { encoding: 'utf8' })));
  renameSync(`tarballs/${filename}`, `tarballs/${folder}.tgz`);
  console.log(`tarballs/${folder}.tgz`);
}
