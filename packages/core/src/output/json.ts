import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { Escaper, Format, Malformation } from './Format.js';

const STRUCTURAL = '"\\';

export const json: Format = {
  name: 'json',
  structural: STRUCTURAL,
  needsEscaping: /["\\\p{Cc}\p{Cs}]/u,
  // `escape` is absent: it leaves backslashes and line breaks, and makes nothing that JSON escapes.
  escapedBy: { json: STRUCTURAL, jsonify: STRUCTURAL, inspect: STRUCTURAL },
  escaper,
  check: (output, fragment) =>
    fragment && !/^\s*(?:\[|\{\s*["}\r\n,])/.test(output) ? undefined : findJsonFault(output),
};

function escaper(): Escaper {
  let inString = false;
  let escaped = false;
  return {
    advance(output) {
      for (const char of output) {
        if (escaped) escaped = false;
        else if (char === '\\') escaped = true;
        else if (char === '"') inString = !inString;
      }
    },
    place: () => (inString ? 'string' : 'value'),
    // Outside a string, white space is harmless, but data must still never open one.
    escape: (data) =>
      inString ? JSON.stringify(data).slice(1, -1) : data.replace(/["\\]/g, '\\$&'),
  };
}

const EXPLANATIONS: Record<string, string> = {
  ValueExpected: 'A value is missing.',
  PropertyNameExpected: 'A name in double quotes is missing.',
  CommaExpected: 'A comma is missing.',
  ColonExpected: 'A colon is missing.',
  CloseBraceExpected: 'A "}" is missing.',
  CloseBracketExpected: 'A "]" is missing.',
  EndOfFileExpected: 'There is more text after the end of the value.',
  InvalidSymbol: 'This is not a JSON value. Text needs double quotes.',
  InvalidCommentToken: 'JSON has no comments.',
  UnexpectedEndOfString: 'A string is not closed on its line.',
  InvalidEscapeCharacter: 'A backslash in a string must be doubled.',
  InvalidCharacter: 'A string holds a tab or another control character.',
};

/** The first fault in a JSON text, in plain words. */
export function findJsonFault(text: string): Malformation | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch {
    // The built-in parser is fast, but does not always say where it failed.
  }
  const errors: ParseError[] = [];
  parse(text, errors, { disallowComments: true });
  const [first] = errors;
  if (!first) return { message: 'It holds a character that JSON does not allow.', offset: 0 };

  const before = text.slice(0, first.offset).trimEnd();
  if (before.endsWith(',') && /[\]}]/.test(text.charAt(first.offset))) {
    return { message: 'Nothing follows this comma.', offset: before.length - 1 };
  }
  const code = printParseErrorCode(first.error);
  return { message: EXPLANATIONS[code] ?? 'This value is malformed.', offset: first.offset };
}
