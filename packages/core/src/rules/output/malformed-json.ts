import type { Rule } from '../../kinds/Rule.js';
import type { TreeContext } from '../TreeContext.js';
import { findMalformations } from './wellFormed/findMalformations.js';
import { JsonReader } from './wellFormed/JsonReader.js';

export const malformedJson: Rule = {
  name: 'malformed-json',
  about: 'The output is not well-formed JSON, whatever the data.',
  severity: 'error',
  check: (context: TreeContext) =>
    context.format === 'json'
      ? findMalformations(context, (isFragment) => new JsonReader(isFragment))
      : [],
};
