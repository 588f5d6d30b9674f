import { PipetteError } from '@liquid-pipette/core';
import { decode } from '@liquid-pipette/formats';
import type { TextFile } from '@liquid-pipette/workspace';
import { oneLine } from '../terminal/printable.js';
import { disk, MAX_FILE_BYTES, tooLarge } from './disk.js';

export const STDIN_NAME = '<stdin>';

/** The text of each input by name, for code frames. That of a workbook is empty. */
export const textsRead = new Map<string, string>();

/** Reads a file as the workspace reads templates. `-` is standard input. */
export async function readText(path: string, maxStdinBytes?: number): Promise<TextFile> {
  const { content, name } = await readContent(path, maxStdinBytes);
  return noteRead({ ...decode(content, name), name });
}

/** For a file that may be a workbook, and is decoded by its reader. */
export async function readContent(
  path: string,
  maxStdinBytes = MAX_FILE_BYTES,
): Promise<{ content: Uint8Array | string; name: string }> {
  const name = path === '-' ? STDIN_NAME : path;
  const content = path === '-' ? await readStandardInput(maxStdinBytes) : disk.read(path);
  if (!textsRead.has(name)) textsRead.set(name, '');
  return { content, name };
}

async function readStandardInput(maxStdinBytes: number): Promise<Uint8Array> {
  if (textsRead.has(STDIN_NAME)) {
    throw PipetteError.environment(
      'usage',
      'Only one file can be read from standard input ("-"). Name a file for the others.',
    );
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxStdinBytes) throw tooLarge(STDIN_NAME, maxStdinBytes);
  }
  return Buffer.concat(chunks);
}

export function noteRead(file: TextFile): TextFile {
  const { name, text, guessed, encoding } = file;
  if (guessed && !textsRead.get(name)) {
    const note = `${name} is not UTF-8, and was read as ${encoding.name}. If that is wrong, save it as UTF-8.`;
    process.stderr.write(`note: ${oneLine(note)}\n`);
  }
  textsRead.set(name, text);
  return file;
}
