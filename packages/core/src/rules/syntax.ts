import type { Rule } from '../check/Rule.js';

export const syntax: Rule = {
  name: 'syntax',
  about: 'The template does not parse.',
  severity: 'error',
  check: ({ flaws }) => flaws.filter(({ rule }) => rule === 'syntax'),
};
