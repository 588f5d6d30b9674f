import type { Rule } from '../../kinds/Rule.js';
import { codeRule } from './CodeContext.js';

export const unquotedText: Rule = codeRule({
  name: 'unquoted-text',
  about: 'Text has no quotes, so it is read as a variable that does not exist.',
  severity: 'error',
});
