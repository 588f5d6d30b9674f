import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPO, sandbox } from './support.js';

export const manifestOf = (folder) =>
  JSON.parse(readFileSync(join(REPO, folder, 'package.json'), 'utf8'));
export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** Installs packed tarballs. What they declare of other packages is linked, so no registry is asked. */
export function install(names, ownDependencies = {}) {
  const folders = names.map((name) => `packages/${name}`);
  const declared = folders
    .map(manifestOf)
    .flatMap(({ dependencies, peerDependencies, peerDependenciesMeta = {} }) =>
      Object.keys({ ...dependencies, ...peerDependencies }).filter(
        (name) => !peerDependenciesMeta[name],
      ),
    );
  const links = [...declared, ...Object.keys(ownDependencies)]
    .filter((name) => !name.startsWith('@liquid-pipette/'))
    .map((name) => [name, `file:${join(REPO, 'node_modules', name)}`]);
  const { cwd } = sandbox({
    'package.json': JSON.stringify({ dependencies: Object.fromEntries(links) }),
  });
  const tarballs = run(
    cwd,
    'npm',
    'pack',
    '--silent',
    ...folders.map((folder) => join(REPO, folder)),
  );
  run(
    cwd,
    'npm',
    'install',
    '--offline',
    '--ignore-scripts',
    '--no-audit',
    ...tarballs
      .trim()
      .split('\n')
      .map((file) => `./${file}`),
  );
  return cwd;
}
