import type { Rule } from '../../kinds/Rule.js';
import { constantCondition } from './constant-condition.js';
import { dateFormat } from './date-format.js';
import { foreignSyntax } from './foreign-syntax.js';
import { invisibleCharacter } from './invisible-character.js';
import { missingBrace } from './missing-brace.js';
import { nestedOutput } from './nested-output.js';
import { unquotedText } from './unquoted-text.js';

/** The rules about code that parses, and is not what its author meant. They need no data. */
export const codeRules: readonly Rule[] = [
  foreignSyntax,
  constantCondition,
  unquotedText,
  nestedOutput,
  missingBrace,
  dateFormat,
  invisibleCharacter,
];
