import { PipetteError } from '@liquid-pipette/core';
import { isUtf8 } from 'node:buffer';
import { decodeAs, type Encoding, type EncodingName } from './encodings.js';

export interface Decoded {
  text: string;
  encoding: Encoding;
  /** Nothing in the file says what its encoding is. */
  guessed: boolean;
}

const MARKS: [string, EncodingName][] = [
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** Text as people save it: UTF-8 or UTF-16, with or without a mark, or Windows-1252. */
export function decode(bytes: Buffer, file: string): Decoded {
  const start = bytes.subarray(0, 3).toString('hex');
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const name = marked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  const refuse = (why: string): PipetteError =>
    PipetteError.input('encoding', `${file} ${why}. Save it as UTF-8 text.`);

  let text: string;
  try {
    text = decodeAs(bytes, name);
  } catch {
    throw refuse(`starts as ${name.toUpperCase()}, but some of it is not`);
  }
  if (text.includes('\0')) throw refuse('holds zero bytes, so it is binary or UTF-32');
  // Read as Windows-1252, its UTF-8 parts would turn into nonsense.
  if (name === 'windows-1252' && /[Ã][\u0080-\u00bf€-™]|â€/.test(text)) {
    throw refuse('mixes UTF-8 with another encoding');
  }
  return { text, encoding: { name, marked: !!marked }, guessed: !marked && name !== 'utf-8' };
}

/** Text in UTF-16 has a zero in every other byte, wherever it is ASCII. */
function unmarkedUtf16(bytes: Buffer): EncodingName | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = (parity: number): number =>
    sample.filter((byte, at) => !byte && at % 2 === parity).length;
  const [even, odd] = sample.includes(0) ? [zeros(0), zeros(1)] : [0, 0];
  if (Math.max(even, odd) * 8 <= sample.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
