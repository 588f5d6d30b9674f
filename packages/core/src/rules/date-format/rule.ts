import type { RuleDefinition } from '../RuleDefinition.js';
import { dateFormats } from './dateFormats.js';

export const dateFormat: RuleDefinition = {
  name: 'date-format',
  about: 'A date format lacks its % codes, or has the wrong one.',
  severity: 'error',
  mistakes: [dateFormats],
};
