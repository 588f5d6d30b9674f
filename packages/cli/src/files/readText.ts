import { PipetteError } from '@liquid-pipette/core';
import { readFileSync, statSync } from 'node:fs';
import { oneLine } from '../terminal/printable.js';
import { decode, type Decoded } from './decode.js';
import { fileError } from './fileError.js';

const STDIN_NAME = '<stdin>';
/** Just under the longest text that Node can hold. */
const MAX_FILE_BYTES = 500_000_000;

export interface TextFile extends Decoded {
  /** As messages show it. */
  name: string;
}

/** The text of each file by name, for code frames. */
export const textsRead = new Map<string, string>();

/** The one reader of templates, data, catalogs, config and title lists. `-` is standard input. */
export async function readText(path: string, maxBytes = MAX_FILE_BYTES): Promise<TextFile> {
  if (path !== '-') return readTextSync(path, maxBytes);
  if (textsRead.has(STDIN_NAME)) {
    throw PipetteError.environment('usage', 'Only one file can be "-", standard input.');
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(STDIN_NAME, maxBytes);
  }
  return toTextFile(Buffer.concat(chunks), STDIN_NAME);
}

export function readTextSync(path: string, maxBytes = MAX_FILE_BYTES): TextFile {
  let bytes: Buffer | undefined;
  try {
    if (statSync(path).size <= maxBytes) bytes = readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
  if (!bytes) throw tooLarge(path, maxBytes);
  return toTextFile(bytes, path);
}

function tooLarge(name: string, maxBytes: number): PipetteError {
  const advice = maxBytes === MAX_FILE_BYTES ? 'Split it.' : 'Split it, or raise "templateLength".';
  return PipetteError.input('limit', `${name} is over the limit of ${maxBytes} bytes. ${advice}`);
}

function toTextFile(bytes: Buffer, name: string): TextFile {
  const decoded = decode(bytes, name);
  if (decoded.guessed && !textsRead.has(name)) {
    const note = `${name} is not UTF-8, and was read as ${decoded.encoding.name}. If that is wrong, save it as UTF-8.`;
    process.stderr.write(`note: ${oneLine(note)}\n`);
  }
  textsRead.set(name, decoded.text);
  return { ...decoded, name };
}
