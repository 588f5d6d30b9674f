import type { RuleDefinition } from '../RuleDefinition.js';

export const analysisGap: RuleDefinition = {
  name: 'analysis-gap',
  about: 'Pipette cannot tell exactly which data is read, so it fetches more.',
  severity: 'warning',
  dependsOnCallers: true,
  check: ({ analysis, boundary }) =>
    // The `syntax` rule says what is wrong with a broken partial.
    analysis.gaps
      .filter(({ reason }) => reason !== 'broken-partial')
      .map(({ reason, message, location }) => {
        // An untrusted author cannot add the partial later.
        const isFatal = reason === 'missing-partial' && boundary?.limits.isUntrusted;
        return { message, location, severity: isFatal ? 'error' : undefined };
      }),
};
