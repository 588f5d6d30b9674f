import type { Rule } from '../check/Rule.js';

export const smartQuotes: Rule = {
  name: 'smart-quotes',
  about: 'A string has curly quotes, as pasted from a document.',
  severity: 'error',
  check: ({ flaws }) => flaws.filter(({ rule }) => rule === 'smart-quotes'),
};
