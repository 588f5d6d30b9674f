import type { Edit, Output, Reference, RuleContext } from '@liquid-pipette/core';
import { getOrCreate, LocationIndex, type Document } from '@liquid-pipette/core/internal';
import {
  argumentsOf,
  contentOf,
  endOfFilter,
  FILTERS,
  isName,
  matchAt,
  type FilterWords,
  type Statement,
} from '@liquid-pipette/core/internal-syntax';
import { keyOf } from '../hosted/keyOf.js';

export type Landing = ReturnType<RuleContext['landingOf']>['places'][number];

type Family = Output['markup'][number];
type Content = ReturnType<Document['contentAt']>;

interface Request {
  output: Output;
  family: Family;
  place: Landing;
  delimiter: string;
  /** Present when the author has escaped some characters by hand: those that are left. */
  missed: readonly string[] | undefined;
}

/**
 * `json` without its quotes. Only the closing quote can follow the dot, since `json` puts a backslash
 * before any other. `slice: 0, -1` would be shorter, but gives nothing from LiquidJS 10.27.2 on.
 */
const JSON_TEXT = ` | append: '.' | json | remove_first: '"' | remove: '."'`;
const TRIMMED = /\s*\{[{%#]-/y;
const DOUBLE_QUOTES = ` | replace: '"', '""'`;
/** What can be added after the author's own escaping. `&` and `\` would have had to come first. */
const BY_HAND: Record<string, Record<string, string>> = {
  xml: {
    '<': ` | replace: '<', '&lt;'`,
    '"': ` | replace: '"', '&#34;'`,
    "'": ` | replace: "'", '&#39;'`,
  },
  json: { '"': ` | replace: '"', '\\\\"'` },
};

/** Edits that escape an output's data, unless they might change a value that is delivered rightly. */
export function escapingFix(request: Request, document: Document): Edit[] | undefined {
  const { output, family, place, delimiter, missed } = request;
  const { location, expression } = output;
  if (!isPrintedAsItIs(output, family, document)) return undefined;
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
  const append = (filters: string): Edit => insert(expression.end, filters);

  if (missed) {
    const filters = missed.map((sign) => BY_HAND[family]?.[sign]);
    return filters.every(Boolean) && onlyEscapes(document.statementAt(location))
      ? [append(filters.join(''))]
      : undefined;
  }
  const isEscapedOtherwise = output.texts.some(({ escapedAs }) => escapedAs);
  if (isEscapedOtherwise && family !== 'json') return undefined;
  if (output.markup.includes(family))
    return family === 'xml' ? escapeBeforeMarkup(output, document) : undefined;
  if (!isRawText(document.contentAt(location), family)) return undefined;
  if (family === 'xml') return [append(' | escape')];
  if (place === 'quoted-cell') return [append(DOUBLE_QUOTES)];

  const text = document.textOf(location.file);
  const { start, end } = location;
  // Not a tag, and with no `-` that could take the white space beside it.
  const standsAlone = /^\{[{#][^-][^]*[^-][}#]\}$/.test(document.writtenAt(location));
  if (place === 'string') {
    // A brace before the quote would join the output's own.
    const fillsString =
      standsAlone && /[\s:,[]"/.test(text.slice(start - 2, start)) && text[end] === '"';
    if (!fillsString) return [append(JSON_TEXT)];
    // `append` makes text of a number or a missing value, as the quotes around it did.
    return [
      { start: start - 1, end: start, text: '' },
      append(" | append: '' | json"),
      { start: end, end: end + 1, text: '' },
    ];
  }
  // A caller may go on where a partial ends, and a `-` may take a line break away.
  const endsFile = end === text.length && location.file === document.source.file;
  const endsLine = /[\r\n]/.test(text.charAt(end)) && !matchAt(text, end, TRIMMED);
  const endsCell = endsFile || endsLine || text[end] === delimiter;
  const fillsCell = place === 'cell-start' && standsAlone && endsCell;
  return fillsCell ? [insert(start, '"'), append(DOUBLE_QUOTES), insert(end, '"')] : undefined;
}

/** For the entities that `strip_html` leaves. It is not safe, since it takes `&nbsp;` for text. */
export function escapeOnce(
  { output, family, missed }: Request,
  document: Document,
): Edit[] | undefined {
  const { filters = [] } = document.statementAt(output.location) ?? {};
  const keepsEntities = filters.some(({ name }) => FILTERS.get(name.text)?.keepsEntities);
  if (!keepsEntities || family !== 'xml' || missed || output.markup.includes(family))
    return undefined;
  const { end } = output.expression;
  return [{ start: end, end, text: ' | escape_once' }];
}

/** Nothing in it is escaped or trusted already, which a capture would hide from the analysis. */
function isRawText({ kind, hasCodes, captures }: Content, family: Family): boolean {
  return family === 'xml'
    ? kind === 'data' && !hasCodes
    : kind !== 'markup' && kind !== 'anything' && !(captures && hasCodes);
}

/** `name | append: ' &amp; co'`, where the last filters only add the author's own markup. */
function escapeBeforeMarkup({ location }: Output, document: Document): Edit[] | undefined {
  const { head = [], filters = [] } = document.statementAt(location) ?? {};
  const count = filters.findLastIndex((filter) => !addsLiteral(filter)) + 1;
  const before = document.contentAt(location, count);
  const isPlain = !before.captures && !before.literals.some((text) => /[&<>"']/.test(text));
  const last = filters[count - 1];
  const end = last ? endOfFilter(last) : head.at(-1)?.end;
  if (end === undefined || !isPlain || !isRawText(before, 'xml')) return undefined;
  // `escape` makes a text of `false`, for which a `default` would no longer stand in.
  return filters[count]?.name.text === 'default'
    ? undefined
    : [{ start: end, end, text: ' | escape' }];
}

function addsLiteral(filter: FilterWords): boolean {
  const [[word, more] = [], other] = argumentsOf(filter);
  const adds = ['append', 'prepend', 'default'].includes(filter.name.text);
  return adds && word?.type === 'string' && !more && !other;
}

/** A path, and nothing after it but replacements of one character by an entity or an escape. */
function onlyEscapes(statement: Statement | undefined): boolean {
  const isEscape = (filter: FilterWords): boolean => {
    const [sign = '', escaped = '', more] = argumentsOf(filter).map(([value]) => contentOf(value));
    return (
      filter.name.text === 'replace' &&
      more === undefined &&
      /^(?:[&<>"']|\\\\)$/.test(sign) &&
      /^(?:&#?\w+;|\\\\\\\\)$/.test(escaped)
    );
  };
  const { head, filters = [] } = statement ?? {};
  return head?.[0]?.type !== 'string' && filters.length > 0 && filters.every(isEscape);
}

interface CaptureUses {
  references: LocationIndex<Reference>;
  /** The names that are read somewhere for more than to print them as they are. */
  processed: ReadonlySet<unknown>;
  /** One of them captures a partial, whose outputs do not show every capture that they end up in. */
  processesPartial: boolean;
}

const captureUses = new WeakMap<Document, CaptureUses>();

/** Escaping inside a capture changes what later filters and tests see, unless it is just printed. */
function isPrintedAsItIs(
  { captured, expression }: Output,
  family: Family,
  document: Document,
): boolean {
  const isInPartial = expression.file !== document.source.file;
  if (!captured && !isInPartial) return true;
  const { references, processed, processesPartial } = getOrCreate(captureUses, document, () =>
    findUses(document, family),
  );
  if (isInPartial && processesPartial) return false;
  if (!captured) return true;
  const [inner] = references.startingIn(expression.file, expression);
  const names = (inner?.within ?? [])
    .filter(({ tag }) => tag === 'capture')
    .map(({ location }) => document.statementAt(location)?.declared?.text);
  return names.length > 0 && !names.some((name) => processed.has(name));
}

function findUses(document: Document, family: Family): CaptureUses {
  const { references, outputs } = document.analysis;
  // An output that may print other data too is itself the place to escape, unless it holds markup.
  const isLeftAlone = ({ captured, texts, markup }: Output): boolean =>
    !captured && (!texts.length || markup.includes(family));
  const leftAlone = new Set(outputs.filter(isLeftAlone).map(({ expression }) => keyOf(expression)));
  const isPrinted = ({ location }: Reference): boolean => {
    if (!leftAlone.has(keyOf(location))) return false;
    const { head = [], filters = [] } = document.statementAt(location) ?? {};
    return head.length === 1 && isName(head[0]) && filters.every(keepsEscapes);
  };
  const processed = new Set(
    references.filter((one) => !isPrinted(one)).map((one) => one.segments[0]),
  );
  return {
    references: new LocationIndex(references, ({ location }) => location),
    processed,
    processesPartial: [...processed].some((name) =>
      document.bindings.capturesPartial(String(name)),
    ),
  };
}

/** The slice is how authors drop a last comma. */
function keepsEscapes({ name, rest }: FilterWords): boolean {
  const written = name.text + rest.map(({ text }) => text).join('');
  return ['strip', 'lstrip', 'rstrip', 'raw', 'slice:0,-1'].includes(written);
}
