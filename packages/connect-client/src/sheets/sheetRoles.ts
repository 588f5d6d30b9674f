import { loosely } from '@liquid-pipette/core/internal';
import type { Sheet } from '@liquid-pipette/formats/internal-sheets';

export type SheetRole = 'titles' | 'files' | 'tracks' | 'attributes';

const ROLES = new Map<string, SheetRole>([
  ['titles', 'titles'],
  ['media', 'files'],
  ['mediaitems', 'files'],
  ['mediafiles', 'files'],
  ['files', 'files'],
  ['tracks', 'tracks'],
  ['attributes', 'attributes'],
  ['attributetypes', 'attributes'],
  ['attributedefinitions', 'attributes'],
  ['types', 'attributes'],
]);

/** What a sheet holds, by its name. */
export function roleOf({ section, name }: Sheet): SheetRole | undefined {
  return ROLES.get(loosely(section ?? name ?? ''));
}

export function isRole(name: string): boolean {
  return ROLES.has(loosely(name));
}
