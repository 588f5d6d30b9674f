import { spanLocator, type Span } from '../../../diagnostics/Span.js';
import type { Branch, Sketch } from '../../../document/sketch/Sketch.js';
import { STARTS_AS_JSON } from '../../../output/formats/json/syntax.js';
import type { Document, Edit, Problem } from '../../RuleDefinition.js';
import { findDeadEnds, type DeadEnd } from './findDeadEnds.js';
import { isFragment, withoutFrontMatter, writtenText } from './fragments.js';
import type { Reader, Violation } from './Reader.js';

/** How many times over the text may be read. */
const MAX_READINGS = 40;
const MAX_FINDINGS = 100;
const IF_PARTIAL = 'If this file is a partial, start its name with "_".';

/**
 * Only a violation that no branch avoids, and that no text around the file could repair, is an error.
 * @param readerFor Makes a reader for a whole document, or for a part of one.
 * @param remedyFor Says what to do about a violation.
 */
export function findMalformations<State>(
  document: Document,
  readerFor: (isFragment: boolean) => Reader<State>,
  remedyFor?: (
    violation: Violation,
    sketch: Sketch,
    document: Document,
  ) => { advice?: string; fix?: Edit[] },
): Problem[] {
  // What is left of a broken template is not what it will print.
  if (document.flaws.length) return [];
  const sketch = withoutFrontMatter(document.sketch);
  const text = writtenText(sketch);
  const isJson = document.format === 'json';
  // A render takes such an output for plain text too.
  if (isJson && document.mayBeFragment && !STARTS_AS_JSON.test(text)) return [];
  const search = (asFragment: boolean): DeadEnd[] =>
    findDeadEnds(sketch, readerFor(asFragment), MAX_READINGS * text.length + 100_000);

  const isWhole = (isJson || !document.mayBeFragment) && !isFragment(document, text);
  // What is right as a whole is right as a part too, so most templates need one search.
  const asWhole = isWhole ? search(false) : undefined;
  const anywhere = asWhole?.length === 0 ? [] : search(true);
  const needsWhole = isWhole && !anywhere.length;
  const deadEnds = anywhere.length ? anywhere : (asWhole ?? []);
  const byPlace = new Map(
    deadEnds.map((one) => [`${one.violation.span.file} ${one.violation.span.begin}`, one]),
  );

  const locate = spanLocator();
  return [...byPlace.values()].slice(0, MAX_FINDINGS).map(({ violation, branch }) => {
    const lineOf = (span: Span): string =>
      `line ${locate(span).line}${span.file === violation.span.file ? '' : ` of ${span.file ?? 'the template'}`}`;
    const when = branch ? ` when ${describe(branch)} on ${lineOf(branch.tag)} runs` : '';
    const { advice, fix } = remedyFor?.(violation, sketch, document) ?? {};
    const sentences = [
      `The output is not well-formed ${isJson ? 'JSON' : 'XML'}${when}.`,
      violation.message,
      violation.opener && `That is still open from ${lineOf(violation.opener)}.`,
      advice,
      needsWhole && !branch && document.kind.name === 'liquid' && IF_PARTIAL,
    ];
    const severity = branch || needsWhole ? 'warning' : 'error';
    const message = sentences.filter(Boolean).join(' ');
    return { message, location: locate(violation.span), severity, fix };
  });
}

function describe({ tag, parts }: Branch): string {
  return parts[0]?.type === 'loop' ? 'the loop' : `a branch of the "${tag.name}"`;
}
