import type { Rule } from '../../kinds/Rule.js';
import { codeRule } from './CodeContext.js';

export const invisibleCharacter: Rule = codeRule({
  name: 'invisible-character',
  about: 'A name, or text that is compared, contains a character that cannot be seen.',
  severity: 'warning',
});
