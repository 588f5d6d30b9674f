import { PipetteError } from '@liquid-pipette/core';
import type { FileSystem } from '@liquid-pipette/workspace';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileError } from './fileError.js';

/** Just under the longest text that Node can hold. */
export const MAX_FILE_BYTES = 500_000_000;

export const disk: FileSystem = {
  path,
  realPath: (name) => realpathSync(name),
  typeOf(name) {
    try {
      const stats = statSync(name, { throwIfNoEntry: false });
      if (stats?.isFile()) return 'file';
      return stats?.isDirectory() ? 'folder' : undefined;
    } catch {
      return undefined;
    }
  },
  read(name, maxBytes = MAX_FILE_BYTES) {
    try {
      if (statSync(name).size <= maxBytes) return readFileSync(name);
    } catch (error) {
      throw fileError('read', name, error);
    }
    throw tooLarge(name, maxBytes);
  },
};

export function tooLarge(name: string, maxBytes: number): PipetteError {
  const advice =
    maxBytes === MAX_FILE_BYTES
      ? 'Split it.'
      : 'Split it, or raise "templateLength" under "limits" in the config.';
  return PipetteError.input('limit', `${name} is over the limit of ${maxBytes} bytes. ${advice}`);
}
