import { DamagedWorkbook } from './DamagedWorkbook.js';
import { partName } from './partName.js';

export interface ZipEntry {
  packed: Uint8Array;
  isDeflated: boolean;
  checksum: number;
}

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** In Zip64, a field with this value is given in eight bytes elsewhere. */
const ELSEWHERE = 0xffffffff;

/**
 * The parts of a zip file by their names, still packed. fflate's own readers of
 * zip files either trust the sizes that a file declares, or guess where each part ends.
 */
export function zipEntries(bytes: Uint8Array): Map<string, ZipEntry> {
  try {
    return readDirectory(bytes);
  } catch (error) {
    if (error instanceof RangeError) throw new DamagedWorkbook('it is cut short');
    throw error;
  }
}

function readDirectory(bytes: Uint8Array): Map<string, ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  while (long(end) !== END_OF_DIRECTORY) end--;
  let at = long(end + 16) === ELSEWHERE ? huge(huge(end - 12) + 48) : long(end + 16);

  const entries = new Map<string, ZipEntry>();
  while (long(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + short(at + 28);
    const extrasEnd = nameEnd + short(at + 30);
    let extra = nameEnd;
    while (extra < extrasEnd && short(extra) !== 1) extra += 4 + short(extra + 2);
    let wideFields = 0;
    const [, size = 0, header = 0] = [at + 24, at + 20, at + 42].map((field) =>
      long(field) === ELSEWHERE ? huge(extra + 4 + 8 * wideFields++) : long(field),
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd));
    entries.set(partName(name), {
      packed: bytes.subarray(start, start + size),
      isDeflated: short(at + 10) !== 0,
      checksum: long(at + 16),
    });
    at = extrasEnd + short(at + 32);
  }
  return entries;
}
