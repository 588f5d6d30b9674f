import { PipetteError } from '@liquid-pipette/core';
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { oneLine } from '../terminal/printable.js';
import { decode, type Decoded } from './decode.js';
import { fileError } from './fileError.js';

export const STDIN_NAME = '<stdin>';

export interface TextFile extends Decoded {
  /** As messages show it. */
  name: string;
}

/** The text of each file by name, for code frames. */
export const textsRead = new Map<string, string>();

/** The one reader of templates, data, catalogs, config and title lists. `-` is standard input. */
export async function readText(path: string): Promise<TextFile> {
  if (path !== '-') return readTextSync(path);
  if (textsRead.has(STDIN_NAME)) {
    throw PipetteError.environment('usage', 'Only one file can be "-", standard input.');
  }
  return toTextFile(await buffer(process.stdin), STDIN_NAME);
}

export function readTextSync(path: string): TextFile {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
  return toTextFile(bytes, path);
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
