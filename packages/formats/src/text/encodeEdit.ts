import { PipetteError } from '@liquid-pipette/core';
import { attempt } from '@liquid-pipette/core/internal';
import { decode, type Decoded } from './decode.js';
import { encodeAs, type Encoding } from './encodings.js';
import { describeLineEndings, restoreLineEndings, withLineFeeds } from './lineEndings.js';

/** A file as it was read, with its own line endings. */
export type Original = Pick<Decoded, 'text' | 'encoding'>;

export const NEW_FILE: Original = { text: '', encoding: { name: 'utf-8', marked: false } };

const DECLARATION =
  /<(?:\?xml\s[^>]{0,200}?encoding|meta\s[^>]{0,200}?charset)\s*=\s*["']?([\w-]+)/i;
const SINGLE_BYTE = /^(?:(?:windows|cp)-?1252|iso[-_]?8859-1|latin-?1)$/i;

/**
 * The bytes of an edited file, with the encoding and the line endings that it had.
 * It throws if they would not be read back as that text.
 */
export function encodeEdit(edited: string, original: Original): Uint8Array {
  const text = restoreLineEndings(edited, original.text);
  const encoding = encodingFor(text, original);
  const bytes = encodeAs(text, encoding);
  if (readBack(bytes) === text) return bytes;
  throw PipetteError.input('encoding', whyUnfit(text, encoding));
}

/** Such as "UTF-16LE with BOM, CRLF". */
export function describeFormat(file: Original): string {
  const encoding = encodingFor(file.text, file);
  const mark = encoding.marked ? ' with BOM' : '';
  return `${nameOfEncoding(encoding)}${mark}, ${describeLineEndings(file.text)}`;
}

export function nameOfEncoding({ name }: Encoding): string {
  return name === 'windows-1252' ? 'Windows-1252' : name.toUpperCase();
}

/** ASCII alone shows no encoding, so the declaration decides. So does one that the edit has changed. */
function encodingFor(text: string, { text: before, encoding }: Original): Encoding {
  if (encoding.marked || encoding.name.startsWith('utf-16')) return encoding;
  const declared = DECLARATION.exec(text)?.[1] ?? '';
  const isOpen = !/[^\0-\x7f]/.test(before) || declared !== DECLARATION.exec(before)?.[1];
  if (isOpen && SINGLE_BYTE.test(declared)) return { name: 'windows-1252', marked: false };
  return isOpen && /^utf-?8$/i.test(declared) ? NEW_FILE.encoding : encoding;
}

function whyUnfit(text: string, encoding: Encoding): string {
  const fits = (char: string): boolean =>
    readBack(encodeAs(`text ${char} text`, encoding)) === `text ${char} text`;
  const lacking = [...new Set(text)].find((char) => !fits(char));
  const wayOut = DECLARATION.test(text)
    ? 'or declare UTF-8 in it.'
    : 'or convert the file to UTF-8 in another editor.';
  if (lacking === undefined)
    return `in ${nameOfEncoding(encoding)}, its text would be read back as other text. Remove any garbled characters, such as "Ã©", ${wayOut}`;
  const line = withLineFeeds(text.slice(0, text.indexOf(lacking))).split('\n').length;
  const code = `U+${(lacking.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (/[\0\p{Surrogate}]/u.test(lacking))
    return `line ${line} has ${code}, which is not text. Remove it.`;
  return `line ${line} has "${lacking}" (${code}), which the file's encoding, ${nameOfEncoding(encoding)}, lacks. Remove it, ${wayOut}`;
}

function readBack(bytes: Uint8Array): string | undefined {
  return attempt(() => decode(bytes, '').text);
}
