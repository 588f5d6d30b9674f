import { analysisGap } from './analysis-gap/rule.js';
import { bareList } from './bare-list/rule.js';
import { constantCondition } from './constant-condition/rule.js';
import { dateFormat } from './date-format/rule.js';
import { doubleEscape } from './double-escape/rule.js';
import { escapeInCdata } from './escape-in-cdata/rule.js';
import { escapeOrder } from './escape-order/rule.js';
import { foreignSyntax } from './foreign-syntax/rule.js';
import { invisibleCharacter } from './invisible-character/rule.js';
import { limit } from './limit/rule.js';
import { malformedJson } from './malformed-json/rule.js';
import { malformedXml } from './malformed-xml/rule.js';
import { missingBrace } from './missing-brace/rule.js';
import { nestedOutput } from './nested-output/rule.js';
import { neverEqual } from './never-equal/rule.js';
import { objectOutput } from './object-output/rule.js';
import type { RuleDefinition } from './RuleDefinition.js';
import { smartQuotes } from './smart-quotes/rule.js';
import { strayToken } from './stray-token/rule.js';
import { syntax } from './syntax/rule.js';
import { unknownFilter } from './unknown-filter/rule.js';
import { unknownProperty } from './unknown-property/rule.js';
import { unquotedText } from './unquoted-text/rule.js';
import { wrongType } from './wrong-type/rule.js';

/** The rules for every kind of template, in the order in which they are listed. */
export const DEFINITIONS: readonly RuleDefinition[] = [
  syntax,
  smartQuotes,
  strayToken,
  foreignSyntax,
  constantCondition,
  unquotedText,
  nestedOutput,
  missingBrace,
  dateFormat,
  invisibleCharacter,
  unknownFilter,
  analysisGap,
  doubleEscape,
  escapeInCdata,
  escapeOrder,
  malformedXml,
  malformedJson,
  unknownProperty,
  objectOutput,
  bareList,
  neverEqual,
  wrongType,
  limit,
];
