import type { Rule } from '../../kinds/Rule.js';
import { codeRule } from './CodeContext.js';

export const foreignSyntax: Rule = codeRule({
  name: 'foreign-syntax',
  about: 'Code is written as in another language, and LiquidJS reads it as something else.',
  severity: 'error',
});
