import { findJsonFault, TRAILING_COMMA } from '../../../diagnostics/findJsonFault.js';
import { jsonOrNothing } from '../../../diagnostics/jsonOrNothing.js';
import type { Assembled } from '../../Assembled.js';
import type { Tracing } from '../../Tracing.js';
import { escapeByPlace, type Table } from '../escapeByPlace.js';
import { Cursor, NO_NOTES, type Format, type Note } from '../Format.js';
import { grammar, jsonSyntax, STARTS_AS_JSON } from './syntax.js';

// Half of a surrogate pair would not survive being saved.
// eslint-disable-next-line no-control-regex -- JSON forbids these
const SIGNS = /["\\\0-\x1f\p{Cs}]/u;

/** A `\u` may be finished by the value that is printed next. */
const ESCAPE_SEQUENCE = /^\\(?:["\\/bfnrt]|u(?:[\da-fA-F]{4}|[\da-fA-F]*$))/;
const CLOSING_QUOTE = /^"\s*(?:[,:\]}]|$)/;

const table: Table = {
  grammar,
  mayMatter: SIGNS,
  places: {
    string: {
      unsafe: () => true,
      escape: (text) => JSON.stringify(text).slice(1, -1),
      signs: SIGNS,
      markup: ESCAPE_SEQUENCE,
      markupRunningOn: CLOSING_QUOTE,
    },
    // White space is harmless here, but data must still never open a string.
    value: {
      unsafe: (data) => /["\\]/.test(data),
      escape: (data) => data.replace(/["\\]/g, '\\$&'),
    },
  },
};

export const json: Format = {
  ...jsonSyntax,
  malformed: 'wrong',
  structural: /["\\,:[\]{}]/,
  // `escape` is absent: it leaves backslashes and line breaks, and makes nothing that JSON escapes.
  escapedBy: { json: { author: 'template' } },
  unescape(text) {
    const value = jsonOrNothing(text.startsWith('"') ? text : `"${text}"`);
    return typeof value === 'string' ? value : undefined;
  },
  escape: (pieces, start) => ({ texts: escapeByPlace(pieces, table, start), notes: NO_NOTES }),
  check: (output, fragment) =>
    fragment && !STARTS_AS_JSON.test(output) ? undefined : findJsonFault(output),
  notesOn: findBareLists,
  explain({ message, offset }, output) {
    const location = output.blankNear(offset);
    if (location) return { message: BLANK_VALUE, location };
    return { message: message === TRAILING_COMMA ? `${message} ${COMMA_IN_LOOP}` : message };
  },
};

const BLANK_VALUE =
  'This is blank where JSON needs a value. Give it a default, or leave the entry out with "if".';
const COMMA_IN_LOOP = 'In a loop, write it as {% unless forloop.last %},{% endunless %}.';
const BARE_LIST =
  'This prints a list with nothing between its items, so [1, 2] becomes 12. Add "| json", which writes the brackets too, or "| join: \',\'".';
const SEVERAL_VALUES =
  'The data printed here contains a comma and has no quotes, so it becomes several values. Add "| json", or "| raw" if that is meant.';

/** Outputs that stand where one value goes, and give well-formed JSON of another value. */
function findBareLists({ pieces, texts }: Assembled, { bareLists }: Tracing): Note[] {
  const cursor = new Cursor(grammar);
  return pieces.flatMap(({ text, author, print }, piece) => {
    const isList = !!bareLists?.has(print);
    const isSuspect = author === 'data' && (isList || text.includes(','));
    const isBare =
      isSuspect && cursor.place === 'value' && (isList || jsonOrNothing(text) === undefined);
    cursor.pass(texts[piece] ?? '');
    return isBare ? { rule: 'bare-list', message: isList ? BARE_LIST : SEVERAL_VALUES, piece } : [];
  });
}
