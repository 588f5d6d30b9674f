import * as z from 'zod/mini';
import { settingsShape, sourceShape } from './workCodec.js';

/** Data is stored apart, so that a key in the template does not write it again. */
const dataRefSchema = z.object({ id: z.string(), name: z.string() });

/** Where in a served folder a draft belongs. */
const placeSchema = z.object({
  folder: z.string(),
  /** The text of a template or a data file, or data that the user typed or dropped. */
  role: z.enum(['template', 'data file', 'own data']),
  /** The file. For own data, what it is for. */
  path: z.string(),
  /** That of the file when the edits began. */
  version: z.optional(z.string()),
  /** It lost in a conflict, and is kept until the user discards it. */
  keptFrom: z.optional(z.enum(['disk', 'editor'])),
});

/** What the browser stores. Later releases must read it too. */
export const draftSchema = z.object({
  /** It is new at each change. */
  key: z.string(),
  id: z.string(),
  time: z.number(),
  name: z.optional(z.string()),
  text: z.string(),
  source: z.optional(z.object({ ...sourceShape, text: z.string() })),
  ...settingsShape,
  data: z.optional(dataRefSchema),
  title: z.optional(z.string()),
  place: z.optional(placeSchema),
});

export type Draft = z.infer<typeof draftSchema>;
export type DataRef = z.infer<typeof dataRefSchema>;
export type Place = z.infer<typeof placeSchema>;
export type DraftContent = Omit<Draft, 'key' | 'id' | 'time'>;

/** `crypto.randomUUID` is missing from a page that is served over plain HTTP. */
export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}
