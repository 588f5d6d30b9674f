import { PipetteError } from '@liquid-pipette/core';
import { Inflate } from 'fflate';
import { crc32 } from './crc32.js';
import { DamagedWorkbook } from './DamagedWorkbook.js';
import { partName } from './partName.js';
import { zipEntries, type ZipEntry } from './zipEntries.js';

/** Deflate packs about 1,000 to 1 at best, so one step passes the limit by 8 MB at most. */
const STEP_BYTES = 8192;

/** A zip file whose parts are unpacked on demand, up to a limit on what they really come to. */
export class Archive {
  readonly #entries: Map<string, ZipEntry>;
  #spent = 0;

  constructor(
    bytes: Uint8Array,
    private readonly file: string,
    private readonly maxBytes: number,
  ) {
    this.#entries = zipEntries(bytes);
  }

  has(path: string): boolean {
    return this.#entries.has(partName(path));
  }

  read(path: string): Uint8Array[] {
    const entry = this.#entries.get(partName(path));
    if (!entry) throw new DamagedWorkbook(`its part ${path} is missing`);
    const chunks: Uint8Array[] = [];
    const inflate = new Inflate((chunk) => void chunks.push(chunk));
    const { packed, isDeflated } = entry;
    let checksum = 0;
    for (let at = 0; at < packed.length; at += STEP_BYTES) {
      const step = packed.subarray(at, at + STEP_BYTES);
      const known = chunks.length;
      try {
        if (isDeflated) inflate.push(step, at + STEP_BYTES >= packed.length);
        else chunks.push(step);
      } catch {
        throw new DamagedWorkbook(`its part ${path} cannot be unpacked`);
      }
      for (const chunk of chunks.slice(known)) {
        this.spend(chunk.length);
        checksum = crc32(chunk, checksum);
      }
    }
    if (checksum !== entry.checksum) throw new DamagedWorkbook(`its part ${path} has been altered`);
    return chunks;
  }

  /** Also for what takes memory and no room in the file, such as the gaps in a row. */
  spend(bytes: number): void {
    this.#spent += bytes;
    if (this.#spent <= this.maxBytes) return;
    const message = `${this.file} unpacks to more than the limit of ${this.maxBytes} bytes. Remove the sheets and rows that you do not need, or save it as CSV.`;
    throw PipetteError.input('limit', message);
  }
}
