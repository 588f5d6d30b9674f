import type { Rule } from '../../kinds/Rule.js';
import { doubleEscape } from './double-escape.js';
import { escapeInCdata } from './escape-in-cdata.js';
import { malformedJson } from './malformed-json.js';
import { malformedXml } from './malformed-xml.js';

/** The rules about the format of the output. */
export const outputRules: readonly Rule[] = [
  doubleEscape,
  escapeInCdata,
  malformedXml,
  malformedJson,
];
