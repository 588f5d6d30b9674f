import type { Token } from 'liquidjs';
import { FILTERS } from '../../language/filters.js';
import type { FilterToken } from '../../liquidjs/tokens.js';
import { spoilingOf } from './spoilingOf.js';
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
const MAX_CAPTURES = 200;

/** Escaped text with one of these around it is a document, which may rightly be escaped as a whole. */
const DOCUMENT_SIGNS: Record<Escaping['language'], RegExp> = {
  xml: /</,
  json: /[[{"]/,
  url: /[?=&/]/,
};

/** A value that may hold any of these. */
export function mixed(contents: readonly Content[]): Content {
  if (contents.every((content) => content === DATA)) return DATA;
  const literals = [...new Set(contents.flatMap((content) => content.literals))];
  const has = (kind: Content['kind']): boolean => contents.some((one) => one.kind === kind);
  const captures = capturesIn(contents);
  const hasCodes = contents.some((one) => one.hasCodes);
  const spoiling = contents.find((one) => one.spoiling)?.spoiling;
  const hasOtherText = contents.some((one) => one.hasOtherText ?? !one.captures);
  if (has('anything') || literals.length > MAX_LITERALS)
    return { ...ANYTHING, captures, hasOtherText, hasCodes, spoiling };
  const escaped = contents.find(({ escaping }) => escaping);
  const others = contents.flatMap((one) => (one.escaping ? [] : one.literals));
  const { escaping } = escaped ?? {};
  const isPlain = escaping && !others.some((text) => DOCUMENT_SIGNS[escaping.language].test(text));
  return {
    kind: has('markup') ? 'markup' : 'data',
    literals: has('json') ? [...literals, '""'] : literals,
    escaping: isPlain && !has('markup') ? { ...escaping, isLast: false } : undefined,
    captures,
    hasOtherText,
    hasCodes,
    spoiling,
  };
}

function capturesIn(contents: readonly Content[]): Content['captures'] {
  if (!contents.some(({ captures }) => captures)) return undefined;
  return [...new Set(contents.flatMap(({ captures = [] }) => captures))].slice(0, MAX_CAPTURES);
}

/** A captured text, as the input of a filter. */
export function contentOfSketch(sketch: Sketch): Content {
  const [only] = sketch;
  if (sketch.length === 1 && only?.type === 'hole') return only;
  const leaves = leavesOf(sketch).map((leaf): Content =>
    leaf.type === 'hole' ? leaf : { kind: 'data', literals: [leaf.text] },
  );
  return { ...mixed(leaves), captures: [sketch], hasOtherText: false };
}

export function afterFilter(input: Content, use: FilterUse): Content {
  const { builtIn, isRaw, args } = use;
  const row = FILTERS.get(builtIn);
  if (row?.gives === 'number') return DATA;
  const effect = row?.escaping ?? 'lost';
  if (effect !== 'kept' && effect !== 'lost')
    return {
      ...escaped(input, effect, use),
      captures: input.captures,
      hasOtherText: input.hasOtherText,
      hasCodes: effect === 'xml' || input.hasCodes,
      spoiling: input.spoiling,
    };
  // A first argument that has a role is looked for, and is not printed.
  const role = row?.args?.[0]?.role;
  const isSearch = !!role && role !== 'date-format';
  const result = mixed([input, ...args.slice(isSearch ? 1 : 0)]);
  // Taking out the signs of an escaping is how authors undo it.
  const mayUndo = isSearch && args[0]?.literals.some((text) => /[&%"\\]/.test(text));
  const kept = effect === 'kept' && !mayUndo ? result.escaping : undefined;
  const isList =
    row?.reads === 'split' || (kept?.isList && !row?.gives && row?.takes !== 'sequence');
  const escaping = kept && { ...kept, isList };
  const kind = isRaw && result.kind === 'data' ? 'markup' : result.kind;
  // A part of a JSON text may open what the template closes.
  const isCut = input.kind === 'json' && builtIn !== 'raw';
  const literals = isCut ? [...result.literals, '"'] : result.literals;
  const hasCodes = result.hasCodes || isRaw || row?.keepsEntities;
  const spoiling = result.spoiling ?? spoilingOf(input, use);
  return { ...result, kind, literals, escaping, hasCodes, spoiling };
}

function escaped(input: Content, language: Escaping['language'], use: FilterUse): Content {
  const { builtIn, filter, statement } = use;
  const earlier = input.escaping?.language === language ? input.escaping : undefined;
  const repeats = FILTERS.get(builtIn)?.escapesOnce ? undefined : earlier;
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
