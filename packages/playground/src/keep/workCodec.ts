import { fromBase64 } from '@liquid-pipette/workspace/internal';
import * as z from 'zod/mini';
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

/** Version 1 of what the browser stores and a link holds. Old links must always open. */
const workSchema = z.object({
  text: z.string(),
  ...settingsShape,
  data: z.optional(dataSchema),
  title: z.optional(z.string()),
});

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

/** Data changes far less often than the template. */
const encodedBytes = new WeakMap<Uint8Array, string>();

function encodeData({ name, content, isExample }: DataFile): z.infer<typeof dataSchema> {
  if (typeof content === 'string') return { name, text: content, isExample };
  const base64 = encodedBytes.get(content) ?? toBase64(content);
  encodedBytes.set(content, base64);
  return { name, base64 };
}

export function encodeWork({ text, kind, format, inputs, data, title }: Work): string {
  return JSON.stringify({ text, kind, format, inputs, data: data && encodeData(data), title });
}

/** Throws if the text is not such work. */
export function decodeWork(json: string): Work {
  const { data, ...work } = workSchema.parse(JSON.parse(json));
  if (!data) return work;
  const { name, text, base64 = '', isExample } = data;
  return { ...work, data: { name, content: text ?? fromBase64(base64), isExample } };
}

export function withoutData(work: Work): Work {
  return { ...work, data: undefined, title: undefined };
}
