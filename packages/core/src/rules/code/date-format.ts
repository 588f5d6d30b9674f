import type { Rule } from '../../kinds/Rule.js';
import { codeRule } from './CodeContext.js';

export const dateFormat: Rule = codeRule({
  name: 'date-format',
  about: 'A date format lacks its % codes, or has the wrong one.',
  severity: 'error',
});
