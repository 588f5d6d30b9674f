import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

/** Packs the build as `npm run vsix` does. */
export function pack(folder: string) {
  const file = join(folder, 'pipette.vsix');
  const script = join(import.meta.dirname, '../pack.js');
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, file], {
    encoding: 'utf8',
  });
  return { file, status, printed: stdout + stderr };
}
