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
import { Cursor, NO_NOTES, type Format, type Grammar, type Note } from '../Format.js';

/** The attributes of a `script` or `style` are followed apart, so as to know what comes after them. */
type HtmlPlace = Landing | `${Landing} of ${'script' | 'style'}`;

const EXITS: Partial<Record<Landing, RegExp>> = {
  tag: /=\s*["']?|>/g,
  unquoted: /[\s>"']/g,
  'double-quoted': /"/g,
  'single-quoted': /'/g,
  comment: /-->/g,
  script: /<\/script/gi,
  style: /<\/style/gi,
};
const TEXT_EXITS = /<!--|<(?:script|style)(?![\w-])|<(?=[a-z/!?]|$)/gi;

function nextInTag(from: Landing, exit: string): Landing | undefined {
  if (exit === '>') return undefined;
  if (from === 'double-quoted' || from === 'single-quoted') return 'tag';
  if (exit.endsWith('"')) return 'double-quoted';
  if (exit.endsWith("'")) return 'single-quoted';
  return from === 'tag' ? 'unquoted' : 'tag';
}

function next(from: HtmlPlace, exit: string): HtmlPlace {
  if (from === 'comment') return 'text';
  if (from === 'script' || from === 'style') return 'tag';
  if (from === 'text') {
    if (exit === '<!--') return 'comment';
    return exit === '<' ? 'tag' : (`tag of ${exit.slice(1).toLowerCase()}` as HtmlPlace);
  }
  const [place, element] = from.split(' of ') as [Landing, ('script' | 'style')?];
  const inTag = nextInTag(place, exit);
  if (!inTag) return element ?? 'text';
  return element ? `${inTag} of ${element}` : inTag;
}

const basePlace = (place: HtmlPlace): Landing => place.split(' of ')[0] as Landing;

const grammar: Grammar = {
  start: 'text',
  exits: (from) => EXITS[basePlace(from)] ?? TEXT_EXITS,
  next: next as Grammar['next'],
};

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
  name: 'html',
  extensions: 'html htm',
  malformed: 'doubtful',
  // Sites put HTML in their data on purpose.
  isEscapedOnRequest: true,
  structural: /[&<>"';=]/,
  escapedBy: ESCAPING_FILTERS,
  unescape: fromEntities,
  grammar: () => grammar,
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
