import type { Edit, Output, RuleContext } from '@liquid-pipette/core';
import { isInside } from '@liquid-pipette/core/internal';

export type Landing = ReturnType<RuleContext['landingOf']>['places'][number];

interface Request {
  output: Output;
  family: Output['markup'][number];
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
export function escapingFix(request: Request, context: RuleContext): Edit[] | undefined {
  const { output, family, place, delimiter, missed } = request;
  const { location, expression } = output;
  if (location.file !== context.source.file || !isPrintedAsItIs(output, context)) return undefined;
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
  const append = (filters: string): Edit => insert(expression.end, filters);

  if (missed) {
    const filters = missed.map((sign) => BY_HAND[family]?.[sign]);
    return filters.every(Boolean) && onlyEscapes(context.textAt(expression))
      ? [append(filters.join(''))]
      : undefined;
  }
  const isEscapedOtherwise = output.texts.some(({ escapedAs }) => escapedAs);
  if (output.markup.includes(family) || (isEscapedOtherwise && family !== 'json')) return undefined;
  if (family === 'xml') return [append(' | escape')];
  if (place === 'quoted-cell') return [append(DOUBLE_QUOTES)];

  const { text } = context.source;
  const { start, end } = location;
  // Not a tag, and with no `-` that could take the white space beside it.
  const standsAlone = /^\{[{#][^-][^]*[^-][}#]\}$/.test(context.textAt(location));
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
  const fillsCell =
    place === 'cell-start' && standsAlone && [delimiter, '\r', '\n', undefined].includes(text[end]);
  return fillsCell ? [insert(start, '"'), append(DOUBLE_QUOTES), insert(end, '"')] : undefined;
}

/** A path, and nothing after it but replacements of one character by an entity or an escape. */
function onlyEscapes(expression: string): boolean {
  const replacement =
    /\|\s*replace:\s*(['"])(?:[&<>"']|\\\\)\1\s*,\s*(['"])(?:&#?\w+;|\\\\\\\\)\2\s*/g;
  return expression.includes('|') && !/^\s*['"]|\|/.test(expression.replace(replacement, ''));
}

/** Escaping inside a capture changes what later filters and tests see, unless it is just printed. */
function isPrintedAsItIs(output: Output, { analysis, textAt }: RuleContext): boolean {
  if (!output.captured) return true;
  const inner = analysis.references.find(({ location }) => isInside(location, output.expression));
  const names = (inner?.within ?? []).flatMap(
    ({ location }) => /capture\s+['"]?([\w-]+)/.exec(textAt(location))?.[1] ?? [],
  );
  const printedAsIs = new Set(
    analysis.outputs.flatMap(({ expression, captured }) =>
      !captured &&
      /^[\w-]+(?:\s*\|\s*(?:[lr]?strip|raw|slice:\s*0\s*,\s*-1))*$/.test(textAt(expression))
        ? [expression.start]
        : [],
    ),
  );
  return (
    names.length > 0 &&
    analysis.references.every(
      ({ segments, location }) =>
        !names.includes(String(segments[0])) || printedAsIs.has(location.start),
    )
  );
}
