import type { Rule } from '@liquid-pipette/core';
import { COVERED_TAGS } from '../hosted/limits.js';

export const hostedUnsupportedTag: Rule = {
  name: 'hosted-unsupported-tag',
  about: 'A tag is not among those that hosted Connect covers.',
  // The vendor's own examples use `capture`, so "not covered" need not mean that it fails.
  severity: 'warning',
  check: ({ analysis }) =>
    analysis.tags
      .filter(({ name }) => !COVERED_TAGS.has(name))
      .map(({ name, location }) => ({
        message: `Hosted Connect does not cover "${name}". Use assign, if, unless, case and for, or try it there first.`,
        location,
      })),
};
