import type { Rule } from '@liquid-pipette/core';

export const hostedContains: Rule = {
  name: 'hosted-contains',
  about: 'Hosted Connect does not support "contains".',
  severity: 'error',
  check: ({ analysis }) =>
    analysis.operators
      .filter(({ name }) => name === 'contains')
      .map(({ location }) => ({
        message:
          'Hosted Connect does not support "contains". For text, assign it with "| remove:" and test whether that differs. For a list, compare in a loop.',
        location,
      })),
};
