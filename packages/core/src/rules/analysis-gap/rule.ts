import type { RuleDefinition } from '../RuleDefinition.js';

export const analysisGap: RuleDefinition = {
  name: 'analysis-gap',
  about: 'Pipette cannot tell exactly which data is read, so it fetches more.',
  severity: 'warning',
  dependsOnCallers: true,
  check: ({ analysis }) =>
    // The `syntax` rule says what is wrong with a broken partial.
    analysis.gaps
      .filter(({ reason }) => reason !== 'broken-partial')
      .map(({ message, location }) => ({ message, location })),
};
