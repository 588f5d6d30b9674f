import { attempt } from '@liquid-pipette/core/internal';
import * as z from 'zod/mini';
import { MAX_EDITED_LENGTH } from '../data/replaceData.js';
import type { Write } from './Database.js';
import { draftSchema, newId } from './Draft.js';
import { keysOf, read, write } from './storage.js';

// IndexedDB drops a write that is still waiting when its tab closes. Web Storage takes one at once.

const PREFIX = 'pipette.unfinished ';
const writeSchema = z.object({
  draft: z.optional(draftSchema),
  data: z.optional(
    z.object({ name: z.string(), content: z.string(), isExample: z.optional(z.boolean()) }),
  ),
  replaces: z.array(z.string()),
});

export function canLeave({ data }: Write): boolean {
  return !data || (typeof data.content === 'string' && data.content.length <= MAX_EDITED_LENGTH);
}

/** Leaves a write for another tab, or for the next visit. */
export function leaveUnfinished({ draft, data, replaces }: Write): void {
  write('localStorage', PREFIX + newId(), JSON.stringify({ draft, data, replaces }));
}

/** The caller must finish these, or leave them again. */
export function takeUnfinished(): Write[] {
  return keysOf('localStorage').flatMap((key) => {
    if (!key.startsWith(PREFIX)) return [];
    const left = attempt(() => writeSchema.parse(JSON.parse(read('localStorage', key) ?? '')));
    if (left) write('localStorage', key, undefined);
    return left ?? [];
  });
}

export function onUnfinished(listener: () => void): void {
  addEventListener('storage', ({ key, newValue }) => {
    if (key?.startsWith(PREFIX) && newValue) listener();
  });
}
