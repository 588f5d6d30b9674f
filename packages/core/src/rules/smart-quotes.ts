import type { Rule } from '../kinds/Rule.js';
import { mistakesOf } from './code/CodeContext.js';

export const smartQuotes: Rule = {
  name: 'smart-quotes',
  about: 'A tag or an output has curly quotes, as pasted from a document.',
  severity: 'error',
  check: (context) => [
    ...context.flaws.filter(({ rule }) => rule === 'smart-quotes'),
    ...mistakesOf('smart-quotes', context),
  ],
};
