import { PipetteError } from '@liquid-pipette/core';
import { decodeAs, type Encoding, type EncodingName } from './encodings.js';

export interface Decoded {
  text: string;
  encoding: Encoding;
  /** Nothing in the file says what its encoding is. */
  guessed: boolean;
}

const MARKS: [number[], EncodingName][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

/** Text as people save it: UTF-8 or UTF-16, with or without a mark, or Windows-1252. */
export function decode(content: Uint8Array | string, file: string): Decoded {
  if (typeof content === 'string') {
    const marked = content.startsWith('\ufeff');
    return {
      text: content.slice(Number(marked)),
      encoding: { name: 'utf-8', marked },
      guessed: false,
    };
  }
  const marked = MARKS.find(([mark]) => mark.every((byte, at) => content[at] === byte))?.[1];
  const shown = marked ?? unmarkedUtf16(content);
  const refuse = (why: string): PipetteError =>
    PipetteError.input('encoding', `${file} ${why}. Save it as UTF-8 text.`);

  let name = shown ?? 'utf-8';
  let text: string;
  try {
    text = decodeAs(content, name);
  } catch {
    if (shown) throw refuse(`starts as ${name.toUpperCase()}, but some of it is not`);
    name = 'windows-1252';
    text = decodeAs(content, name);
  }
  if (text.includes('\0')) throw refuse('holds NUL characters, so it is a binary file or UTF-32');
  // Read as Windows-1252, its UTF-8 parts would turn into nonsense.
  if (name === 'windows-1252' && /[Ã][\u0080-\u00bf€-™]|â€/.test(text)) {
    throw refuse('mixes UTF-8 with another encoding');
  }
  return { text, encoding: { name, marked: !!marked }, guessed: !marked && name !== 'utf-8' };
}

/** Text in UTF-16 has a zero in every other byte, wherever it is ASCII. */
function unmarkedUtf16(bytes: Uint8Array): EncodingName | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = (parity: number): number =>
    sample.filter((byte, at) => !byte && at % 2 === parity).length;
  const [even, odd] = sample.includes(0) ? [zeros(0), zeros(1)] : [0, 0];
  if (Math.max(even, odd) * 8 <= sample.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
