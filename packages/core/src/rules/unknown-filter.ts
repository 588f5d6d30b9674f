import type { Rule } from '../check/Rule.js';
import { didYouMean } from '../diagnostics/didYouMean.js';

export const unknownFilter: Rule = {
  name: 'unknown-filter',
  about: 'A filter does not exist, so LiquidJS skips it.',
  severity: 'error',
  *check({ analysis, liquid, kind }) {
    for (const { name, location } of analysis.filters) {
      if (liquid.filters[name]) continue;
      const suggestion = didYouMean(name, Object.keys(liquid.filters));
      // An application may register filters that a check of plain Liquid does not know.
      const severity = kind.name === 'liquid' && !suggestion ? 'warning' : 'error';
      yield {
        message: `There is no filter "${name}", so it does nothing.${suggestion}`,
        location,
        severity,
      };
    }
  },
};
