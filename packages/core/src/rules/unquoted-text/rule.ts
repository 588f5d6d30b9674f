import type { RuleDefinition } from '../RuleDefinition.js';
import { bareNames } from './bareNames.js';
import { bareArgument, barePhrase } from './bareText.js';

export const unquotedText: RuleDefinition = {
  name: 'unquoted-text',
  about: 'Text has no quotes, so it is read as a variable that does not exist.',
  severity: 'error',
  holdsFixes: 'certain',
  misreadings: [bareArgument, barePhrase],
  mistakes: [bareNames],
};
