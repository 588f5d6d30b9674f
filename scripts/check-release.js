// Stops a release that npm would refuse half-way, since provenance needs each package to name its repository.
import { fileURLToPath } from 'node:url';
import { publishedPackages } from './publishedPackages.js';

const GITHUB_URL = /^git\+https:\/\/github\.com\/([\w.-]+\/[\w.-]+)\.git$/;

/** @param building The OWNER/NAME of the repository whose workflow is running, if one is. */
function problemWith({ name, repository }, building) {
  if (!repository?.url) return `${name} has no repository address.`;
  const [, named] = GITHUB_URL.exec(repository.url) ?? [];
  if (!named) return `${name} has the address ${repository.url}, which is not in the form below.`;
  if (building && named !== building)
    return `${name} names the repository ${named}, but this is ${building}.`;
  return undefined;
}

const root = process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url));
const building = process.env.GITHUB_REPOSITORY;
const problems = publishedPackages(root).flatMap(
  ({ manifest }) => problemWith(manifest, building) ?? [],
);
if (problems.length) {
  const url = `git+https://github.com/${building ?? 'OWNER/NAME'}.git`;
  console.error(`Nothing was published.

${problems.join('\n')}

Set the address, and commit that:
  npm pkg set repository.type=git repository.url=${url} --workspaces`);
  process.exitCode = 1;
}
