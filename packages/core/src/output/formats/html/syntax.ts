import type { Landing } from '../../../analysis/FormatName.js';
import type { FormatSyntax, Grammar } from '../Format.js';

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

export const basePlace = (place: HtmlPlace): Landing => place.split(' of ')[0] as Landing;

export const grammar: Grammar = {
  start: 'text',
  exits: (from) => EXITS[basePlace(from)] ?? TEXT_EXITS,
  next: next as Grammar['next'],
};

export const htmlSyntax: FormatSyntax = {
  name: 'html',
  extensions: 'html htm',
  // Sites put HTML in their data on purpose.
  isEscapedOnRequest: true,
  grammar: () => grammar,
};
