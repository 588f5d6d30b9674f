import type { Rule } from '../kinds/Rule.js';
import { mistakesOf } from './code/CodeContext.js';

export const syntax: Rule = {
  name: 'syntax',
  about: 'The template is not valid Liquid, so it cannot be rendered.',
  severity: 'error',
  check: (context) => [
    ...context.flaws.filter(({ rule }) => rule === 'syntax'),
    ...mistakesOf('syntax', context),
  ],
};
