import type { Range } from '@liquid-pipette/core/internal-syntax';
import type { Format } from '../service/Service.js';

export interface FormatSpan extends Range {
  type: 'markup' | 'attribute' | 'value' | 'note';
}

const ELEMENT =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<[/?!]?(?:"[^"<]*"|'[^'<]*'|[^<>])*>?|&#?\w+;/g;
const IN_ELEMENT = /^<[/?!]?[^\s/>]*|[/?]?>$|"[^"]*"?|'[^']*'?|[^\s="'/>?]+/g;
const IN_JSON = /("(?:[^"\\\n]|\\.)*"?)(\s*:)?|-?\b\d[\d.eE+-]*|\b(?:true|false|null)\b/g;
const IN_TABLE = /"[^"]*"|[,;\t]/g;

function spanOf(type: FormatSpan['type'], start: number, { length }: string): FormatSpan {
  return { type, start, end: start + length };
}

function* xmlSpans(text: string): Iterable<FormatSpan> {
  for (const { 0: whole, index } of text.matchAll(ELEMENT)) {
    if (whole.startsWith('<!--')) yield spanOf('note', index, whole);
    else if (whole.startsWith('<![')) yield spanOf('value', index, whole);
    else if (whole.startsWith('&')) yield spanOf('markup', index, whole);
    else
      for (const { 0: part, index: offset } of whole.matchAll(IN_ELEMENT))
        yield spanOf(typeInElement(part), index + offset, part);
  }
}

function typeInElement(part: string): FormatSpan['type'] {
  if (/^["']/.test(part)) return 'value';
  return part.startsWith('<') || part.endsWith('>') ? 'markup' : 'attribute';
}

function* jsonSpans(text: string): Iterable<FormatSpan> {
  for (const { 0: whole, 1: string, 2: colon, index } of text.matchAll(IN_JSON)) {
    if (!string) yield spanOf('attribute', index, whole);
    else yield spanOf(colon ? 'markup' : 'value', index, string);
  }
}

function* tableSpans(text: string): Iterable<FormatSpan> {
  const header = /\S.*/.exec(text);
  if (!header) return;
  yield spanOf('markup', header.index, header[0]);
  const rowsStart = header.index + header[0].length;
  for (const { 0: part, index } of text.slice(rowsStart).matchAll(IN_TABLE))
    yield spanOf(part.startsWith('"') ? 'value' : 'attribute', rowsStart + index, part);
}

/** The parts of an XML, JSON or CSV text, in order. It may be broken, or have blanks where Liquid was. */
export function formatSpans(text: string, format: Format): Iterable<FormatSpan> {
  if (format === 'text') return [];
  if (format === 'json') return jsonSpans(text);
  return format === 'csv' || format === 'tsv' ? tableSpans(text) : xmlSpans(text);
}
