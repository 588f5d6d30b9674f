import type { RuleDefinition } from '../RuleDefinition.js';
import { findMalformations } from '../shared/wellFormed/findMalformations.js';
import { remedyFor } from './xmlFixes.js';
import { XmlReader } from './XmlReader.js';

export const malformedXml: RuleDefinition = {
  name: 'malformed-xml',
  about: 'The output is not well-formed XML, whatever the data.',
  severity: 'error',
  dependsOnCallers: true,
  check: (document) =>
    document.format === 'xml'
      ? findMalformations(document, (isFragment) => new XmlReader(isFragment), remedyFor)
      : [],
};
