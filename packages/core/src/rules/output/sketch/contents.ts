import type { Token } from 'liquidjs';
import type { FilterToken } from '../../../liquidjs/tokens.js';
import { ownValue } from '../../../objects.js';
import { ANYTHING, DATA, leavesOf, type Content, type Escaping, type Sketch } from './Sketch.js';

export interface FilterUse {
  /** Absent for a filter of the application's. */
  builtIn: string | undefined;
  isRaw: boolean;
  /** Absent for the engine's `outputEscape`. */
  filter: FilterToken | undefined;
  statement: Token;
  args: readonly Content[];
}

const MAX_LITERALS = 200;

const LANGUAGES: Record<string, Escaping['language']> = {
  escape: 'xml',
  xml_escape: 'xml',
  escape_once: 'xml',
  json: 'json',
  url_encode: 'url',
  cgi_escape: 'url',
};
/** Escaped text with one of these around it is a document, which may rightly be escaped as a whole. */
const DOCUMENT_SIGNS: Record<Escaping['language'], RegExp> = {
  xml: /</,
  json: /[[{"]/,
  url: /[?=&/]/,
};

const names = (list: string): ReadonlySet<string | undefined> => new Set(list.split(/\s+/));
const GIVE_NUMBERS = names('size plus minus times divided_by modulo round ceil floor abs sum');
/** Their first argument is looked for, and is not printed. */
const SEARCHES = names(`replace replace_first replace_last remove remove_first remove_last split
  map sort sort_natural where where_exp reject reject_exp find find_exp`);
const KEEP_ESCAPING = names(`append prepend default strip lstrip rstrip strip_newlines strip_html
  normalize_whitespace upcase downcase capitalize truncate truncatewords split join first last raw
  replace replace_first replace_last remove remove_first remove_last`);

/** A value that may hold any of these. */
export function mixed(contents: readonly Content[]): Content {
  const literals = [...new Set(contents.flatMap((content) => content.literals))];
  const has = (kind: Content['kind']): boolean => contents.some((one) => one.kind === kind);
  if (has('anything') || literals.length > MAX_LITERALS) return ANYTHING;
  const escaped = contents.find(({ escaping }) => escaping);
  const others = contents.flatMap((one) => (one.escaping ? [] : one.literals));
  const { escaping } = escaped ?? {};
  const isPlain = escaping && !others.some((text) => DOCUMENT_SIGNS[escaping.language].test(text));
  return {
    kind: has('markup') ? 'markup' : 'data',
    literals: has('json') ? [...literals, '""'] : literals,
    escaping: isPlain && !has('markup') ? { ...escaping, isLast: false } : undefined,
  };
}

/** A captured text, as the input of a filter. */
export function contentOf(sketch: Sketch): Content {
  const [only] = sketch;
  if (sketch.length === 1 && only?.type === 'hole') return only;
  return mixed(
    leavesOf(sketch).map((leaf) =>
      leaf.type === 'hole' ? leaf : { kind: 'data', literals: [leaf.text] },
    ),
  );
}

export function afterFilter(input: Content, use: FilterUse): Content {
  const { builtIn, isRaw, args } = use;
  if (GIVE_NUMBERS.has(builtIn)) return DATA;
  const language = ownValue(LANGUAGES, builtIn ?? '');
  if (language) return escaped(input, language, use);

  const isSearch = SEARCHES.has(builtIn);
  const result = mixed([input, ...args.slice(isSearch ? 1 : 0)]);
  // Taking out the signs of an escaping is how authors undo it.
  const mayUndo = isSearch && args[0]?.literals.some((text) => /[&%"\\]/.test(text));
  const escaping = KEEP_ESCAPING.has(builtIn) && !mayUndo ? result.escaping : undefined;
  const kind = isRaw && result.kind === 'data' ? 'markup' : result.kind;
  // A part of a JSON text may open what the template closes.
  const isCut = input.kind === 'json' && builtIn !== 'raw';
  return { kind, literals: isCut ? [...result.literals, '"'] : result.literals, escaping };
}

function escaped(input: Content, language: Escaping['language'], use: FilterUse): Content {
  const { builtIn, filter, statement } = use;
  const earlier = input.escaping?.language === language ? input.escaping : undefined;
  const repeats = builtIn === 'escape_once' ? undefined : earlier;
  const escaping = { language, filter, statement, isLast: true, repeats };
  if (language === 'url') return { ...DATA, escaping };
  // Each leaves the signs of the other language as they are.
  if (language === 'json') {
    const literals = input.literals.filter((text) => /[<>]/.test(text));
    return { kind: 'json', literals, escaping };
  }
  const literals = input.literals.map((text) => text.replace(/[<>"']/g, ''));
  return { kind: input.kind === 'anything' ? 'anything' : 'data', literals, escaping };
}
