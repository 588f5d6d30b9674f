import type { RuleDefinition } from '../RuleDefinition.js';
import { arithmetic } from './arithmetic.js';
import { call } from './calls.js';
import { filterInCondition, filterPunctuation } from './filterCalls.js';
import { foreignNames } from './names.js';
import { chainedComparisons, foreignNot, foreignOperator } from './operators.js';
import { parentheses } from './parentheses.js';
import { assignment, loopHead, loopOption } from './tagArguments.js';
import {
  backticks,
  fallback,
  foreignPath,
  inlineChoice,
  lineEnding,
  nestedBraces,
  trailingComment,
} from './values.js';
import { wordTest } from './wordTests.js';

export const foreignSyntax: RuleDefinition = {
  name: 'foreign-syntax',
  about: 'Code is written as in another language, and LiquidJS reads it as something else.',
  severity: 'error',
  holdsFixes: 'certain',
  misreadings: [
    arithmetic,
    assignment,
    backticks,
    call,
    fallback,
    filterInCondition,
    filterPunctuation,
    foreignNot,
    foreignOperator,
    foreignPath,
    inlineChoice,
    lineEnding,
    loopHead,
    loopOption,
    nestedBraces,
    parentheses,
    trailingComment,
    wordTest,
  ],
  mistakes: [chainedComparisons, foreignNames],
};
