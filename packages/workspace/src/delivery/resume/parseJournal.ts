import { jsonOrNothing } from '@liquid-pipette/core/internal';

import * as z from 'zod';

const lineSchema = z.object({
  template: z.string(),
  digest: z.string(),
  /** When the first and the last of the files got their names. */
  from: z.number(),
  to: z.number(),
  /** The name, label and size of each. */
  files: z.array(z.tuple([z.string(), z.string(), z.number()])),
});

export type JournalLine = z.infer<typeof lineSchema>;

export interface JournalEntry extends Omit<JournalLine, 'files'> {
  label: string;
  size: number;
}

/** The latest entry of each file, by name. A damaged line says nothing. */
export function parseJournal(text: string): Map<string, JournalEntry> {
  const entries = new Map<string, JournalEntry>();
  for (const { files, ...line } of text.split('\n').flatMap(parseLine)) {
    for (const [name, label, size] of files) entries.set(name, { label, size, ...line });
  }
  return entries;
}

function parseLine(text: string): JournalLine[] {
  const { data } = lineSchema.safeParse(jsonOrNothing(text));
  return data ? [data] : [];
}
