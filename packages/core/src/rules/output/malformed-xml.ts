import type { Rule } from '../../kinds/Rule.js';
import type { TreeContext } from '../TreeContext.js';
import { findMalformations } from './wellFormed/findMalformations.js';
import { XmlReader } from './wellFormed/XmlReader.js';

export const malformedXml: Rule = {
  name: 'malformed-xml',
  about: 'The output is not well-formed XML, whatever the data.',
  severity: 'error',
  check: (context: TreeContext) =>
    context.format === 'xml'
      ? findMalformations(context, (isFragment) => new XmlReader(isFragment))
      : [],
};
