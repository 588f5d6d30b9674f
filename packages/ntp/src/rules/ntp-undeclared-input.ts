import { didYouMean, type Rule } from '@liquid-pipette/core';
import { undeclaredInput } from '../requireInputs.js';

export const ntpUndeclaredInput: Rule = {
  name: 'ntp-undeclared-input',
  about: 'A variable is neither assigned nor declared as an input.',
  severity: 'error',
  *check({ analysis, kind }) {
    const inputs = Object.keys(kind.analysis?.aliases ?? {});
    const known = new Set(['entity', 'title', ...inputs, ...analysis.locals.names]);
    for (const {
      segments: [name],
      scope,
      location,
    } of analysis.references) {
      if (scope !== 'global' || typeof name !== 'string' || known.has(name)) continue;
      const isIgnored = analysis.ignored.some(({ start }) => start === location.start);
      const suggestion = didYouMean(name, ['entity', ...inputs, ...analysis.locals.names]);
      // A misspelt `entity` is for `unknown-property`.
      if (isIgnored || suggestion.includes('"entity"')) continue;
      yield {
        message: undeclaredInput(name) + suggestion,
        location,
      };
    }
  },
};
