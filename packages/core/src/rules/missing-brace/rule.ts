import type { RuleDefinition } from '../RuleDefinition.js';
import { badOpeners } from './badOpeners.js';

export const missingBrace: RuleDefinition = {
  name: 'missing-brace',
  about: 'A tag or an output is missing a part of its braces, so it is printed as plain text.',
  severity: 'warning',
  holdsFixes: 'certain',
  typos: badOpeners,
};
