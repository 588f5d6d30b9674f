// Lets `npm start` and `npm test` work on a fresh clone. Its messages go to standard error, so that
// standard output holds only the result.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installed = modified('node_modules/.package-lock.json') >= modified('package-lock.json');

try {
  // `npm ci` builds too, through the `prepare` script.
  execSync(installed ? 'npm run --silent build' : 'npm ci --include=dev', { stdio: [0, 2, 2] });
} catch {
  process.exitCode = 2;
}
