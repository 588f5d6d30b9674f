import type { Reference } from '@liquid-pipette/core';
import { documentOf, type Document, type OwnRule } from '@liquid-pipette/core/internal';
import { isFilterOf, isSizedAt, kindsAt } from '../hosted/modelFacts.js';
import { DotFilterFixes, type DotFilter } from './DotFilterFixes.js';
import { hasPropertyRead, stepsTakenFrom, type Knowledge } from './Knowledge.js';

const FILTERS: unknown[] = ['size', 'first', 'last'];
const LOOP_OBJECTS: unknown[] = ['forloop', 'tablerowloop'];

export const hostedDotFilter = (knowledge: Knowledge): OwnRule => ({
  name: 'hosted-dot-filter',
  about: 'Hosted Connect does not support ".size", ".first" or ".last" in place of the filter.',
  severity: 'error',
  dependsOnCallers: true,
  *check(context) {
    const document = documentOf(context);
    let fixes: DotFilterFixes | undefined;
    for (const reference of document.liveReferences) {
      const { segments, tag, scope, text, location } = reference;
      const at = segments.findLastIndex((segment, index) => index > 0 && FILTERS.includes(segment));
      if (at < 0 || scope === 'item' || LOOP_OBJECTS.includes(segments[0])) continue;
      const name = String(segments[at]);
      if (!text.includes(`.${name}`)) continue;
      const found = classify(reference, at, knowledge, document);
      if (!found) continue;

      const limit = tag
        ? `does not support ".${name}" inside a tag. Assign the value with "| ${name}" first, and use that.`
        : `may not support ".${name}" in an output. Use the filter "| ${name}".`;
      const unless =
        !found.isCertain && name === 'size'
          ? ' If this is a File attribute, it is a real field: check with --catalog.'
          : '';
      fixes ??= new DotFilterFixes(document);
      yield {
        message: `Hosted Connect ${limit}${unless}`,
        location,
        // One of the vendor's pages rules dot notation out everywhere, and another only in tags.
        severity: found.isCertain && tag ? 'error' : 'warning',
        ...fixes.of(found),
      };
    }
  },
});

/** What is known of the value before the dot, unless the name after it may well be a real field. */
function classify(
  reference: Reference,
  at: number,
  { definitions }: Knowledge,
  document: Document,
): DotFilter | undefined {
  const { analysis } = document;
  const { resolved, scope, location, segments } = reference;
  const name = String(segments[at]);
  const fromEnd = segments.length - at;
  const [path] = resolved.filter(({ steps }) => steps[0] === 'entity');
  if (!path) {
    const isLocal =
      scope === 'local' || analysis.locals.names.includes(String(resolved[0]?.steps[0]));
    return isLocal ? { reference, name, isCertain: true, kinds: [], isSized: false } : undefined;
  }
  const steps = path.steps.slice(0, -fromEnd);
  const kinds = kindsAt(steps, definitions);
  const known = { reference, name, kinds, isSized: isSizedAt(steps, definitions) };
  const isList = stepsTakenFrom(analysis, steps).some((step) => typeof step !== 'string');
  if (kinds.length && (isList || isFilterOf(steps, name, definitions)))
    return { ...known, isCertain: true };
  // Nobody compares the length of a list or a text with a number as large as a file's size.
  const [operator, bound] = document.codeAfter(location);
  const isBytes = /^[<>=!]/.test(operator?.text ?? '') && /^\d{4}/.test(bound?.text ?? '');
  const mayBeCounted = kinds.includes('attribute') && !hasPropertyRead(analysis, steps);
  return mayBeCounted && !isBytes ? { ...known, isCertain: false } : undefined;
}
