import type { RuleDefinition } from '../RuleDefinition.js';
import { invisibleInCode, invisibleInStrings } from './unseen.js';

export const invisibleCharacter: RuleDefinition = {
  name: 'invisible-character',
  about: 'A name, or text that is compared, contains a character that cannot be seen.',
  severity: 'warning',
  holdsFixes: 'certain',
  misreadings: [invisibleInCode],
  mistakes: [invisibleInStrings],
};
