// Lets `npm start` and `npm test` work on a fresh clone. It is quiet unless it fails, and writes only
// to standard error, so that standard output holds only the result.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isInstalled = modified('node_modules/.package-lock.json') >= modified('package-lock.json');
if (!isInstalled) console.error('Installing and building Pipette. This takes a minute or two.');

// `npm ci` builds too, through the `prepare` script.
const command = isInstalled ? 'npm run build' : 'npm ci --include=dev';
const { status, stdout, stderr } = spawnSync(command, {
  shell: true,
  encoding: 'utf8',
  maxBuffer: Infinity,
});
if (status !== 0) {
  console.error(`${stdout}${stderr}\n"${command}" failed. Its messages are above.`);
  process.exitCode = 2;
}
