import type { Rule } from '@liquid-pipette/core';
import { intendedComments } from './ntp-comment.js';

/** The words of what was meant as a comment are not paths, so findings on them would be noise. */
export function withoutComments(rule: Rule): Rule {
  return {
    ...rule,
    check(context) {
      const problems = [...rule.check(context)];
      const comments = problems.length ? intendedComments(context) : [];
      return problems.filter(
        ({ location }) =>
          !comments.some(({ start, end }) => start <= location.start && location.end <= end),
      );
    },
  };
}
