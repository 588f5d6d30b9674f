import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { jsonOrNothing } from './jsonOrNothing.js';
import type { Malformation } from './Malformation.js';

export const TRAILING_COMMA = 'Nothing follows this comma.';
export const CONTROL_IN_STRING =
  'A string contains a tab or another control character. Remove it, or write a tab as \\t.';

const IN_FENCE = 'This is a Markdown code fence. Remove the ``` lines.';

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
  InvalidCharacter: CONTROL_IN_STRING,
};

/** The first fault in a JSON text, in plain words. */
export function findJsonFault(text: string): Malformation | undefined {
  // The built-in parser is fast, but does not always say where it failed.
  if (jsonOrNothing(text) !== undefined) return undefined;
  const errors: ParseError[] = [];
  parse(text, errors, { disallowComments: true });
  const [first] = errors;
  if (!first) return { message: 'It contains a character that JSON does not allow.', offset: 0 };

  if (text.startsWith('```', first.offset)) return { message: IN_FENCE, offset: first.offset };
  const before = text.slice(0, first.offset).trimEnd();
  if (before.endsWith(',') && /[\]}]/.test(text.charAt(first.offset))) {
    return { message: TRAILING_COMMA, offset: before.length - 1 };
  }
  const code = printParseErrorCode(first.error);
  return { message: EXPLANATIONS[code] ?? 'This value is malformed.', offset: first.offset };
}
