import type { Rule } from '../../kinds/Rule.js';
import { codeRule } from './CodeContext.js';

export const nestedOutput: Rule = codeRule({
  name: 'nested-output',
  about: 'An output is inside quotes, where it is not filled in.',
  severity: 'warning',
});
