import type { Rule } from '../../kinds/Rule.js';
import { codeRule } from './CodeContext.js';

export const missingBrace: Rule = codeRule({
  name: 'missing-brace',
  about: 'A tag or an output is missing a part of its braces, so it is printed as plain text.',
  severity: 'warning',
});
