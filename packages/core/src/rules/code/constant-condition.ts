import type { Rule } from '../../kinds/Rule.js';
import { codeRule } from './CodeContext.js';

export const constantCondition: Rule = codeRule({
  name: 'constant-condition',
  about: 'A condition, or a part of one, has the same result whatever the data.',
  severity: 'error',
});
