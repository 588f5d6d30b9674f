import type { IncomingMessage } from 'node:http';
import { HttpError } from './HttpError.js';

/** Room for the longest template, as JSON. */
const MAX_BODY_BYTES = 32_000_000;

export async function readJson(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\b/i.test(request.headers['content-type'] ?? ''))
    throw new HttpError(415, 'The request must be JSON.');
  const tooLarge = new HttpError(413, `The text is over ${MAX_BODY_BYTES / 1e6} MB. Split it.`);
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks)));
  } catch {
    throw new HttpError(400, 'The request is not valid JSON.');
  }
}
