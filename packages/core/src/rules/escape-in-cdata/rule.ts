import { spanLocator } from '../../diagnostics/Span.js';
import type { RuleDefinition } from '../RuleDefinition.js';
import {
  escapedValues,
  isInEmbeddedHtml,
  landsOnlyIn,
  removalOf,
  spanOf,
} from '../shared/escapedValues.js';

const EFFECT = 'Nothing is decoded in CDATA, so a reader sees "&amp;" for "&".';

export const escapeInCdata: RuleDefinition = {
  name: 'escape-in-cdata',
  about: 'A value is escaped inside CDATA, so the escape codes show in the delivered text.',
  severity: 'warning',
  dependsOnCallers: true,
  *check(document) {
    if (
      document.format !== 'xml' ||
      !document.files.some(({ source }) => source.text.includes('CDATA'))
    )
      return;
    const locate = spanLocator();
    const seen = new Set<object>();
    for (const value of escapedValues(document)) {
      const { hole, escaping } = value;
      if (escaping.language !== 'xml' || seen.has(hole.token)) continue;
      if (!landsOnlyIn('cdata', hole, document) || isInEmbeddedHtml(value)) continue;
      seen.add(hole.token);
      const { filter, statement } = escaping;
      // A variable may also be printed where it needs its escaping.
      const isOwn = statement === hole.token;
      const where = isOwn ? '' : ` on line ${locate(statement).line}`;
      const advice = filter
        ? `Remove "| ${filter.name}"${where}, or the CDATA around it.`
        : `The engine's outputEscape escapes this: add "| raw", or remove the CDATA around it.`;
      yield {
        message: `${EFFECT} ${advice}`,
        location: locate(isOwn ? spanOf(escaping) : hole.token),
        // The section may hold HTML, which needs it.
        suggestion: isOwn && escaping.isLast && !hole.isCaptured ? removalOf(escaping) : undefined,
      };
    }
  },
};
