import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { fileError } from './fileError.js';

/** Replaces a file in one step, so that it is never seen half-written. */
export function writeFile(path: string, content: Uint8Array | string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (!existing) mkdirSync(dirname(path), { recursive: true });
    // A device or a pipe must be written to, and not replaced.
    if (existing && !existing.isFile()) writeFileSync(path, content);
    else writeFileAtomic.sync(path, Buffer.from(content));
  } catch (error) {
    throw fileError('write', path, error);
  }
}
