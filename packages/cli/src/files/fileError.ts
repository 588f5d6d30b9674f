import { PipetteError } from '@liquid-pipette/core';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file has the name that a folder needs. Rename or remove it',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EROFS: 'the disk is read-only',
  EFBIG: 'the file is larger than the system allows',
  ENAMETOOLONG: 'the name is too long',
};

export function fileError(action: 'read' | 'write', path: string, error: unknown): PipetteError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return PipetteError.environment('file', `Cannot ${action} ${path}: ${REASONS[code] ?? message}.`);
}
