import * as z from 'zod';
import type { Endpoint } from './options.js';
import { isHtml, type Answer } from './Reply.js';

const MAX_MESSAGES = 3;
const MAX_LENGTH = 300;
/** A shorter secret would be found inside ordinary words. */
const MIN_SECRET_LENGTH = 4;
const HIDDEN = '[hidden]';

const sayingSchema = z.union([
  z.string(),
  z.object({ message: z.string() }).transform(({ message }) => message),
]);

/** Where gateways and frameworks put the words of an error. */
const MESSAGE_KEYS = ['errors', 'message', 'Message', 'detail', 'error', 'title'];

/** The server's own words. They are not safe to show until they are quoted. */
export function messagesIn(answer: Answer): string[] {
  const { reply, json, text } = answer;
  if (reply) return reply.errors?.map(({ message }) => message) ?? [];
  if (isHtml(answer)) return headingOf(text);
  if (json === undefined) return [text];
  const fields = z.record(z.string(), z.unknown()).safeParse(json).data;
  const said = fields ? MESSAGE_KEYS.map((key) => fields[key]).find(Boolean) : json;
  return [said].flat().flatMap((one) => sayingSchema.safeParse(one).data ?? []);
}

function headingOf(page: string): string[] {
  const heading = /<(?:title|h1|message)\b[^<>]*>([^<]+)</i.exec(page)?.[1];
  return heading ? [heading] : [];
}

/** A few messages as one short line that ends a sentence, with no secret or control character. */
export function quote(messages: readonly string[], secrets: Endpoint['secrets']): string {
  const lines = new Set<string>();
  for (const message of messages) {
    // Secrets go first, since a cut could leave a part of one.
    const line = shorten(oneLine(redact(message, secrets)));
    if (line) lines.add(/[.?!…]$/.test(line) ? line : `${line}.`);
    if (lines.size === MAX_MESSAGES) break;
  }
  return [...lines].join(' ');
}

export function redact(text: string, secrets: Endpoint['secrets']): string {
  return secrets
    .flatMap(formsOf)
    .reduce<string>((safe, secret) => safe.replaceAll(secret, HIDDEN), text);
}

/** A server may repeat a secret inside an address or inside JSON. */
function formsOf(secret: string | RegExp): (string | RegExp)[] {
  if (typeof secret !== 'string') return [secret];
  if (secret.length < MIN_SECRET_LENGTH) return [];
  const inJson = JSON.stringify(secret).slice(1, -1);
  return [...new Set([secret, encodeURIComponent(secret), inJson, inJson.replaceAll('/', '\\/')])];
}

function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim();
}

function shorten(line: string): string {
  if (line.length <= MAX_LENGTH) return line;
  return `${line.slice(0, MAX_LENGTH).replace(/\p{Surrogate}$/u, '')}…`;
}
