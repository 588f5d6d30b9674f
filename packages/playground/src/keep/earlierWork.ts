import * as z from 'zod/mini';
import { EXAMPLES } from '../examples/examples.js';
import type { Work } from '../state/Work.js';
import { read, write } from './storage.js';
import { decodeWork, encodeWork, withoutData } from './workCodec.js';

const MAX_ENTRIES = 5;
const MAX_ENTRY_LENGTH = 300_000;
const listSchema = z.array(z.object({ time: z.number(), json: z.string() }));

export interface Earlier {
  time: number;
  work: Work;
}

/** The templates that an example or a link took the place of, latest first. */
export function earlierWork(): Earlier[] {
  try {
    const list = listSchema.parse(JSON.parse(read('localStorage', 'earlier') ?? '[]'));
    return list.map(({ time, json }) => ({ time, work: decodeWork(json) }));
  } catch {
    return [];
  }
}

export function isUsersOwn({ text, data }: Work): boolean {
  const hasOwnData = data !== undefined && !data.isExample;
  return hasOwnData || (text.trim() !== '' && !EXAMPLES.some(({ work }) => work.text === text));
}

export function setAside(work: Work): void {
  const fits = (work.data?.content.length ?? 0) <= MAX_ENTRY_LENGTH;
  const json = encodeWork(fits ? work : withoutData(work));
  const others = earlierWork()
    .map(({ time, work }) => ({ time, json: encodeWork(work) }))
    .filter((entry) => entry.json !== json);
  const list = [{ time: Date.now(), json }, ...others].slice(0, MAX_ENTRIES);
  // When there is no room, the oldest go first.
  while (list.length && !write('localStorage', 'earlier', JSON.stringify(list))) list.pop();
}
