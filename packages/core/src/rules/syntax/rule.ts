import type { RuleDefinition } from '../RuleDefinition.js';

export const syntax: RuleDefinition = {
  name: 'syntax',
  about: 'The template is not valid Liquid, so it cannot be rendered.',
  severity: 'error',
  holdsFixes: 'always',
  check: ({ flaws }) => flaws.filter(({ rule }) => rule === 'syntax'),
};
