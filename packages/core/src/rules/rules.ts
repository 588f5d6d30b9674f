import type { Rule } from '../check/Rule.js';
import { analysisGap } from './analysis-gap.js';
import { smartQuotes } from './smart-quotes.js';
import { strayToken } from './stray-token.js';
import { syntax } from './syntax.js';
import { unknownFilter } from './unknown-filter.js';

/** The rules for every kind of template. */
export const rules: readonly Rule[] = [syntax, smartQuotes, strayToken, unknownFilter, analysisGap];
