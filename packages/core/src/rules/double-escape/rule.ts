import { spanLocator, type Span } from '../../diagnostics/Span.js';
import type { Escaping } from '../../document/sketch/Sketch.js';
import type { Document, Edit, RuleDefinition } from '../RuleDefinition.js';
import {
  escapedValues,
  isInEmbeddedHtml,
  landsOnlyIn,
  removalOf,
  spanOf,
  type EscapedValue,
} from '../shared/escapedValues.js';

interface Doubling {
  message: string;
  span: Span;
  /** Never a safe fix, since the reader may decode the text twice. */
  edits?: Edit[];
}

const EFFECTS: Record<Escaping['language'], string> = {
  xml: '"&" becomes "&amp;amp;"',
  json: 'it arrives as JSON text, with extra quotes',
  url: 'a "/" becomes "%252F"',
};

export const doubleEscape: RuleDefinition = {
  name: 'double-escape',
  about: 'A value is escaped twice, so the escape codes show in the delivered text.',
  severity: 'warning',
  dependsOnCallers: true,
  *check(document) {
    const locate = spanLocator();
    const seen = new Set<string>();
    for (const value of escapedValues(document)) {
      const found = repeated(value, document, locate) ?? quotedTwice(value, document);
      const key = `${found?.span.file} ${found?.span.begin}`;
      if (!found || seen.has(key)) continue;
      seen.add(key);
      yield { message: found.message, location: locate(found.span), suggestion: found.edits };
    }
  },
};

function repeated(
  value: EscapedValue,
  document: Document,
  locate: ReturnType<typeof spanLocator>,
): Doubling | undefined {
  const { escaping: second } = value;
  const { repeats: first, language } = second;
  if (!first || isNested(value)) return undefined;
  const effect = EFFECTS[language];
  const isTogether = first.statement === second.statement;
  if (!second.filter) {
    const isByEngine = !first.filter;
    const message = isByEngine
      ? `The engine's outputEscape has escaped this in its capture, and does so again: ${effect}. Add "| raw".`
      : `The engine's outputEscape escapes this after "${first.filter?.name}" has, so ${effect}. Remove that filter, or end with "| raw".`;
    const edits = isTogether && first.isLast ? removalOf(first) : undefined;
    return { message, span: spanOf(isTogether ? first : second), edits };
  }
  // A partial may have other callers, which rely on its escaping.
  const isInPartial =
    second.statement.file !== document.source.file && first.statement.file === document.source.file;
  const [here, there] = isInPartial ? [first, second] : [second, first];
  const { line, file } = locate(spanOf(there));
  const place = isTogether
    ? ''
    : ` on line ${line}${file === here.statement.file ? '' : ` of ${file}`}`;
  const other = there.filter ? `"${there.filter.name}"${place}` : "the engine's outputEscape";
  return {
    message: `This value is escaped twice, here and by ${other}, so ${effect}. Escape it only once.`,
    span: spanOf(here),
    // JSON in a JSON string is written just so.
    edits: first.isLast && language !== 'json' ? removalOf(here) : undefined,
  };
}

/** The value is in a document that is itself a value of another. */
function isNested(value: EscapedValue): boolean {
  const { language } = value.escaping;
  if (language === 'url') return /%(?:3F|3D|26)[^\s"'<>&]*$/i.test(value.before);
  return language === 'xml' && (isInEmbeddedHtml(value) || /srcdoc="[^"]*$/.test(value.before));
}

function quotedTwice(
  { hole, escaping, before }: EscapedValue,
  document: Document,
): Doubling | undefined {
  if (hole.kind !== 'json' || document.format !== 'json' || !landsOnlyIn('string', hole, document))
    return undefined;
  // After a name it stands where it should, and an earlier quote is missing.
  if (/[^\\]"\s*:\s*$/.test(before)) return undefined;
  const { input, begin, end } = hole.token;
  const fillsString =
    /(?:^|[\s:,[{}])"$/.test(input.slice(Math.max(begin - 2, 0), begin)) && input[end] === '"';
  const advice = fillsString
    ? 'Remove the quotes around it.'
    : 'Build the whole text with "append" or "capture", and print that with "json" and no quotes.';
  return {
    message: `"${escaping.filter?.name ?? 'json'}" writes quotes of its own, and this is already inside a JSON string. ${advice}`,
    span: hole.token,
  };
}
