import type { Rule } from '../kinds/Rule.js';
import { analysisGap } from './analysis-gap.js';
import { codeRules } from './code/codeRules.js';
import { outputRules } from './output/outputRules.js';
import { shapeRules } from './shape/shapeRules.js';
import { smartQuotes } from './smart-quotes.js';
import { strayToken } from './stray-token.js';
import { syntax } from './syntax.js';
import { unknownFilter } from './unknown-filter.js';

/** The rules for every kind of template. */
export const rules: readonly Rule[] = [
  syntax,
  smartQuotes,
  strayToken,
  ...codeRules,
  unknownFilter,
  analysisGap,
  ...outputRules,
  ...shapeRules,
];
