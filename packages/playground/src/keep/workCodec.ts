import { ENCODING_NAMES } from '@liquid-pipette/formats/internal';
import { fromBase64 } from '@liquid-pipette/workspace/internal';
import * as z from 'zod/mini';
import { exactText } from '../state/exactText.js';
import type { DataFile, Work } from '../state/Work.js';

const dataSchema = z.object({
  name: z.string(),
  text: z.optional(z.string()),
  base64: z.optional(z.string()),
  isExample: z.optional(z.boolean()),
});

export const settingsShape = {
  kind: z.optional(z.enum(['liquid', 'metadata', 'name', 'ntp', 'quickflo'])),
  format: z.optional(z.enum(['xml', 'json', 'csv', 'tsv', 'html', 'text'])),
  inputs: z.optional(z.record(z.string(), z.string())),
};

export const sourceShape = {
  name: z.string(),
  encoding: z.object({ name: z.enum(ENCODING_NAMES), marked: z.boolean() }),
};

/** Version 1 of what a link holds. Old links must always open. */
const workSchema = z.object({
  text: z.string(),
  source: z.optional(z.object(sourceShape)),
  ...settingsShape,
  data: z.optional(dataSchema),
  title: z.optional(z.string()),
});

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

function encodeData({ name, content, isExample }: DataFile): z.infer<typeof dataSchema> {
  if (typeof content === 'string') return { name, text: content, isExample };
  return { name, base64: toBase64(content) };
}

export function encodeWork(work: Work): string {
  const { source, kind, format, inputs, data, title } = work;
  return JSON.stringify({
    text: exactText(work),
    source: source && { name: source.name, encoding: source.encoding },
    kind,
    format,
    inputs,
    data: data && encodeData(data),
    title,
  });
}

/** Throws if the text is not such work. */
export function decodeWork(json: string): Work {
  const { data, source, ...rest } = workSchema.parse(JSON.parse(json));
  const work = { ...rest, source: source && { ...source, text: rest.text } };
  if (!data) return work;
  const { name, text, base64 = '', isExample } = data;
  return { ...work, data: { name, content: text ?? fromBase64(base64), isExample } };
}

export function withoutData(work: Work): Work {
  return { ...work, data: undefined, title: undefined };
}
