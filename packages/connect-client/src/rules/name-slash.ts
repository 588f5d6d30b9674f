import type { Rule } from '@liquid-pipette/core';

const HOLDS_SLASHES: unknown[] = ['mimeType', 'locatorUrl', 'url', 'dirname', 'path'];
const REMOVES = /\|\s*(?:replace|remove|split)\s*:\s*['"]\/['"]/;
/** A quoted text with a slash, alone or as an argument that a filter prints: `date: '%Y/%m'`. */
const LITERAL_WITH_SLASH = /(?:^|(?:date|append|prepend|join|default)\s*:\s*)(['"])(?:(?!\1).)*\//;
const LOSS = 'Connect keeps only what follows the last slash of a name.';

export const nameSlash: Rule = {
  name: 'name-slash',
  about: 'A name format holds a slash, and loses all that comes before it.',
  severity: 'warning',
  *check({ source, literalText, analysis, textAt }) {
    for (const { start, end } of literalText()) {
      const slash = source.text.slice(start, end).lastIndexOf('/');
      if (slash < 0) continue;
      yield {
        message: `${LOSS} Use "_" or "-".`,
        location: source.locate(start + slash, start + slash + 1),
      };
    }
    const cleaned = analysis.tags.some(({ location }) => REMOVES.test(textAt(location)));
    for (const { texts, expression } of analysis.outputs) {
      const written = textAt(expression);
      if (REMOVES.test(written)) continue;
      const path = cleaned
        ? undefined
        : texts.find(({ steps }) => HOLDS_SLASHES.includes(steps.at(-1)));
      if (path || LITERAL_WITH_SLASH.test(written)) {
        const message = `${path?.path ?? 'This'} holds a slash. ${LOSS} Add "| replace: '/', '_'".`;
        yield { message, location: expression };
      }
    }
  },
};
