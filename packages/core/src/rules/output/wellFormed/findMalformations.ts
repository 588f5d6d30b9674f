import { spanLocator, type Span } from '../../../diagnostics/Span.js';
import type { Problem } from '../../../kinds/Rule.js';
import { STARTS_AS_JSON } from '../../../output/formats/json.js';
import type { TreeContext } from '../../TreeContext.js';
import type { Branch } from '../sketch/Sketch.js';
import { sketchOf } from '../sketch/sketchOf.js';
import { findDeadEnds, type DeadEnd } from './findDeadEnds.js';
import { isFragment, withoutFrontMatter, writtenText } from './fragments.js';
import type { Reader } from './Reader.js';
import { remedyFor } from './xmlFixes.js';

/** How many times over the text may be read. */
const MAX_READINGS = 40;
const MAX_FINDINGS = 100;
const IF_PARTIAL = 'If this file is a partial, start its name with "_".';

/**
 * Only a fault that no branch avoids, and that no text around the file could repair, is an error.
 * @param readerFor Makes a reader for a whole document, or for a part of one.
 */
export function findMalformations<State>(
  context: TreeContext,
  readerFor: (isFragment: boolean) => Reader<State>,
): Problem[] {
  // What is left of a broken template is not what it will print.
  if (context.flaws.length) return [];
  const sketch = withoutFrontMatter(sketchOf(context));
  const text = writtenText(sketch);
  const isJson = context.format === 'json';
  // A render takes such an output for plain text too.
  if (isJson && context.mayBeFragment && !STARTS_AS_JSON.test(text)) return [];
  const search = (asFragment: boolean): DeadEnd[] =>
    findDeadEnds(sketch, readerFor(asFragment), MAX_READINGS * text.length + 100_000);

  const anywhere = search(true);
  const needsWhole =
    !anywhere.length && (isJson || !context.mayBeFragment) && !isFragment(context, text);
  const deadEnds = needsWhole ? search(false) : anywhere;
  const byPlace = new Map(
    deadEnds.map((one) => [`${one.fault.span.file} ${one.fault.span.begin}`, one]),
  );

  const locate = spanLocator();
  return [...byPlace.values()].slice(0, MAX_FINDINGS).map(({ fault, branch }) => {
    const lineOf = (span: Span): string =>
      `line ${locate(span).line}${span.file === fault.span.file ? '' : ` of ${span.file ?? 'the template'}`}`;
    const when = branch ? ` when ${describe(branch)} on ${lineOf(branch.tag)} runs` : '';
    const { advice, fix } = remedyFor(fault, sketch, context);
    const sentences = [
      `The output is not well-formed ${isJson ? 'JSON' : 'XML'}${when}.`,
      fault.message,
      fault.opener && `That is still open from ${lineOf(fault.opener)}.`,
      advice,
      needsWhole && !branch && context.kind.name === 'liquid' && IF_PARTIAL,
    ];
    const severity = branch || needsWhole ? 'warning' : 'error';
    return {
      message: sentences.filter(Boolean).join(' '),
      location: locate(fault.span),
      severity,
      fix,
    };
  });
}

function describe({ tag, parts }: Branch): string {
  return parts[0]?.type === 'loop' ? 'the loop' : `a branch of the "${tag.name}"`;
}
