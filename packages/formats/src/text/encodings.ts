export type EncodingName = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export const ENCODING_NAMES: EncodingName[] = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'];

export interface Encoding {
  name: EncodingName;
  /** The file starts with a byte order mark. */
  marked: boolean;
}

// What Windows-1252 has at 0x80 to 0x9F. Some releases of Node 20 decode it as Latin-1.
const HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** Throws when the bytes are not valid in that encoding. */
export function decodeAs(bytes: Uint8Array, name: EncodingName): string {
  if (name !== 'windows-1252') return new TextDecoder(name, { fatal: true }).decode(bytes);
  return new TextDecoder(name)
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (char) => HIGH.charAt(char.charCodeAt(0) - 0x80));
}

export function encodeAs(text: string, { name, marked }: Encoding): Uint8Array {
  if (name === 'windows-1252') {
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      bytes[at] = code < 0x100 ? code : 0x80 + HIGH.indexOf(text.charAt(at));
    }
    return bytes;
  }
  const whole = marked ? `\ufeff${text}` : text;
  if (name === 'utf-8') return new TextEncoder().encode(whole);
  const units = new DataView(new ArrayBuffer(whole.length * 2));
  for (let at = 0; at < whole.length; at++)
    units.setUint16(at * 2, whole.charCodeAt(at), name === 'utf-16le');
  return new Uint8Array(units.buffer);
}

export function fitsWindows1252(char: string): boolean {
  return /[^\u0080-\u009f\u0100-\u{10ffff}]/u.test(char) || HIGH.includes(char);
}
