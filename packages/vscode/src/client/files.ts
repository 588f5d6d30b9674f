import type { ReadFileResult } from '@liquid-pipette/language-server/protocol';
import { FileType, RelativePattern, workspace, type FileStat, type Uri } from 'vscode';

const MAX_MEGABYTES = 50;
/** A multiple of three, so that the pieces of base64 join with no padding between them. */
const CHUNK_BYTES = 3 * 4096;
const MAX_LISTED_BYTES = 1_000_000;
const MAY_BE_DATA = /\.(?:json|xml|csv|tsv)$/i;
const MISSING = { type: 'missing' } as const;

export async function statOf(uri: Uri): Promise<FileStat | undefined> {
  try {
    return await workspace.fs.stat(uri);
  } catch {
    return undefined;
  }
}

export function isFolder(stat: FileStat | undefined): boolean {
  return Boolean(stat && stat.type & FileType.Directory);
}

/** A large file is data, and the server would ask for all of it to learn that. */
export async function listFiles(folder: Uri): Promise<string[]> {
  const uris = await workspace.findFiles(
    new RelativePattern(folder, '**'),
    '**/{node_modules,.*}/**',
  );
  const isSmall = async (uri: Uri): Promise<boolean> =>
    !MAY_BE_DATA.test(uri.path) || ((await statOf(uri))?.size ?? 0) <= MAX_LISTED_BYTES;
  const small = await Promise.all(uris.map(isSmall));
  return uris.filter((_uri, at) => small[at]).map(String);
}

/** A pipe or a device is neither a file nor a folder, and is never opened. */
export async function readForServer(uri: Uri, stat: FileStat | undefined): Promise<ReadFileResult> {
  if (isFolder(stat)) return { type: 'folder' };
  if (!stat || !(stat.type & FileType.File)) return MISSING;
  if (stat.size > MAX_MEGABYTES * 1_000_000)
    return unreadable(`it is over ${MAX_MEGABYTES} MB. Use a smaller file in the editor.`);
  try {
    return { type: 'file', base64: toBase64(await workspace.fs.readFile(uri)) };
  } catch (error) {
    const wasRemoved = !(await statOf(uri));
    return wasRemoved
      ? MISSING
      : unreadable(error instanceof Error ? error.message : String(error));
  }
}

function unreadable(reason: string): ReadFileResult {
  return { type: 'unreadable', reason };
}

function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const chunk = bytes.subarray(at, at + CHUNK_BYTES);
    pieces.push(btoa(Reflect.apply(String.fromCharCode, undefined, chunk)));
  }
  return pieces.join('');
}
