import { didYouMean } from '@liquid-pipette/core';
import { MAX_NAMES_TRIED, type OwnRule } from '@liquid-pipette/core/internal';
import { undeclaredInput } from '../requireInputs.js';

export const ntpUndeclaredInput: OwnRule = {
  name: 'ntp-undeclared-input',
  about: 'A variable is neither assigned nor declared as an input.',
  severity: 'error',
  dependsOnCallers: true,
  *check({ analysis, kind }) {
    const inputs = Object.keys(kind.analysis?.aliases ?? {});
    const known = new Set(['entity', 'title', ...inputs, ...analysis.locals.names]);
    const candidates = ['entity', ...inputs, ...analysis.locals.names.slice(0, MAX_NAMES_TRIED)];
    const ignored = new Set(analysis.ignored.map(({ start }) => start));
    for (const { segments, scope, location } of analysis.references) {
      const [name] = segments;
      if (scope !== 'global' || typeof name !== 'string' || known.has(name)) continue;
      const suggestion = didYouMean(name, candidates);
      // A misspelt `entity` is for `unknown-property`.
      if (ignored.has(location.start) || suggestion.includes('"entity"')) continue;
      yield { message: undeclaredInput(name) + suggestion, location };
    }
  },
};
