import type { RuleDefinition } from '../RuleDefinition.js';
import { findMalformations } from '../shared/wellFormed/findMalformations.js';
import { JsonReader } from './JsonReader.js';

export const malformedJson: RuleDefinition = {
  name: 'malformed-json',
  about: 'The output is not well-formed JSON, whatever the data.',
  severity: 'error',
  dependsOnCallers: true,
  check: (document) =>
    document.format === 'json'
      ? findMalformations(document, (isFragment) => new JsonReader(isFragment))
      : [],
};
