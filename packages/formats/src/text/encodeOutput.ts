import { PipetteError } from '@liquid-pipette/core';
import { encodeAs, fitsWindows1252 } from './encodings.js';

const DECLARATION = /^<\?xml[^>]*?\sencoding\s*=\s*["']([^"']*)["']/;
const VERBATIM = /(<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<\/?[^\s<>/!]+)/;

const SINGLE_BYTE: [RegExp, (char: string) => boolean][] = [
  [/^(?:us-?)?ascii$/, (char) => char < '\x80'],
  [/^(?:iso[-_]?8859-1|latin-?1)$/, (char) => char < '\u0100'],
  [/^(?:windows|cp)-?1252$/, fitsWindows1252],
];

/** The bytes of an output: UTF-8, unless it is XML that declares another encoding. */
export function encodeOutput(text: string): Uint8Array | string {
  const declared = DECLARATION.exec(text)?.[1]?.toLowerCase();
  if (declared === undefined || /^utf-?8$/.test(declared)) return text;
  if (/^utf-?16(?:[lb]e)?$/.test(declared)) {
    return encodeAs(text, {
      name: declared.endsWith('be') ? 'utf-16be' : 'utf-16le',
      marked: !declared.endsWith('e'),
    });
  }
  const refuse = (why: string): PipetteError =>
    PipetteError.input(
      'encoding',
      `The output declares the encoding "${declared}", ${why}. Declare UTF-8 on the template's first line.`,
    );
  const fits = SINGLE_BYTE.find(([name]) => name.test(declared))?.[1];
  if (!fits) throw refuse('which Pipette cannot write');

  // What does not fit becomes a character reference, except where XML has none.
  const parts = text.split(VERBATIM).map((part, at) =>
    part.replace(/[^\0-\x7f]/gu, (char) => {
      if (fits(char)) return char;
      const reference = `&#${char.codePointAt(0)};`;
      if (at % 2 === 0) return reference;
      if (part.startsWith('<![')) return `]]>${reference}<![CDATA[`;
      throw refuse(`which has no "${char}" for a name or a comment`);
    }),
  );
  return encodeAs(parts.join(''), { name: 'windows-1252', marked: false });
}
