export type EncodingName = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Encoding {
  name: EncodingName;
  /** The file starts with a byte order mark. */
  marked: boolean;
}

// What Windows-1252 has at 0x80 to 0x9F. Some releases of Node 20 decode it as Latin-1.
const HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** Throws when the bytes are not valid in that encoding. */
export function decodeAs(bytes: Buffer, name: EncodingName): string {
  if (name !== 'windows-1252') return new TextDecoder(name, { fatal: true }).decode(bytes);
  return bytes
    .toString('latin1')
    .replace(/[\u0080-\u009f]/g, (char) => HIGH.charAt(char.charCodeAt(0) - 0x80));
}

export function encodeAs(text: string, { name, marked }: Encoding): Buffer {
  if (name === 'windows-1252') {
    const toByte = (char: string): string =>
      HIGH.includes(char) ? String.fromCharCode(0x80 + HIGH.indexOf(char)) : char;
    return Buffer.from(text.replace(/[\u0100-\uffff]/g, toByte), 'latin1');
  }
  const bytes = Buffer.from(marked ? `\ufeff${text}` : text, name === 'utf-8' ? 'utf8' : 'utf16le');
  return name === 'utf-16be' ? bytes.swap16() : bytes;
}

export function fitsWindows1252(char: string): boolean {
  return /[^\u0080-\u009f\u0100-\u{10ffff}]/u.test(char) || HIGH.includes(char);
}
