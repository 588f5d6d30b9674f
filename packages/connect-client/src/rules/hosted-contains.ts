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
          'Hosted Connect does not support "contains". For text, remove the part with "| remove:" and test whether the text changed. For a list, compare each item in a loop.',
        location,
      })),
};
