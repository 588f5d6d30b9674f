import type { Landing } from '../../../analysis/FormatName.js';
import type { Piece } from '../../Piece.js';
import {
  ANY_ENTITY,
  attributeRules,
  COMMENT_RULES,
  ESCAPING_FILTERS,
  fromEntities,
  textRules,
  toEntities,
} from '../entities.js';
import { escapeByPlace, type PlaceRules, type Table } from '../escapeByPlace.js';
import { Cursor, NO_NOTES, type Format, type Note } from '../Format.js';
import { basePlace, grammar, htmlSyntax } from './syntax.js';

const bare: PlaceRules = {
  unsafe: (data) => /[&<>"'=`\s]/.test(data),
  escape: toEntities(/[&<>"'=`\t\n\f\r ]/g),
};

/** An end tag, a comment, or the start of either at the end of the data. */
const MAY_END_RAW_TEXT = /<(?:\/(?:script|style)|!--|[/!][a-z-]*$|$)/i;

/** Entities mean nothing in a script or a style, which only has to be kept from ending. */
function rawText(lessThan: string): PlaceRules {
  return {
    unsafe: (data) => MAY_END_RAW_TEXT.test(data),
    escape: (data) => data.replaceAll('<', lessThan),
  };
}

const IN_TAG = {
  tag: bare,
  unquoted: bare,
  'double-quoted': attributeRules('"', ANY_ENTITY, '\r'),
  'single-quoted': attributeRules("'", ANY_ENTITY, '\r'),
};

const table: Table = {
  grammar,
  mayMatter: /[&<>"'=`\s]/,
  places: {
    text: { ...textRules(ANY_ENTITY), unsafe: (data) => /[&<\r]/.test(data) },
    comment: COMMENT_RULES,
    script: rawText('\\u003c'),
    style: rawText('\\3c '),
    ...Object.fromEntries(
      ['', ' of script', ' of style'].flatMap((element) =>
        Object.entries(IN_TAG).map(([place, rules]) => [place + element, rules]),
      ),
    ),
  },
};

export const html: Format = {
  ...htmlSyntax,
  malformed: 'doubtful',
  structural: /[&<>"';=]/,
  escapedBy: ESCAPING_FILTERS,
  unescape: fromEntities,
  escape: (pieces, start) => ({ texts: escapeByPlace(pieces, table, start), notes: NO_NOTES }),
  // Every text is HTML of some kind.
  check: () => undefined,
  notesOn: ({ pieces }, { escapes }) => (escapes ? NO_NOTES : findInjectedMarkup(pieces)),
};

const MARKUP: Partial<Record<Landing, RegExp>> = {
  text: /<[a-z/!?]/i,
  tag: /[>=]/,
  unquoted: />|\s\S/,
  'double-quoted': /"/,
  'single-quoted': /'/,
  comment: /-->/,
  script: /<\/script/i,
  style: /<\/style/i,
};

/** The first data that makes markup when nothing is escaped. */
function findInjectedMarkup(pieces: readonly Piece[]): Note[] {
  const cursor = new Cursor(grammar);
  const piece = pieces.findIndex(({ text, author }) => {
    const isMarkup =
      author === 'data' &&
      table.mayMatter.test(text) &&
      MARKUP[basePlace(cursor.place)]?.test(text);
    cursor.pass(text);
    return isMarkup;
  });
  const message =
    'Data put markup into this HTML, which is not escaped. Add "| escape", or "| raw" if that is meant. To escape every output, set "escape" to "html".';
  return piece < 0 ? [] : [{ rule: 'unescaped-html', message, piece }];
}
