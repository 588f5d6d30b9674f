import { LiquidError, Tokenizer, type Liquid } from 'liquidjs';
import type { TemplateFile } from '../document/TemplateFile.js';
import { isCode } from '../language/FilterRow.js';
import { readableExpression, readValueIn } from '../liquidjs/syntax.js';
import { toDiagnostic } from '../liquidjs/toPipetteError.js';
import { mistake, type Mistake } from '../rules/shared/Mistake.js';
import { argumentsOf, Statement } from '../syntax/Statement.js';
import type { Word } from '../syntax/Word.js';

export interface ExpressionString {
  string: Word;
  /** Absent if the string has escapes, so that its code is not as it is written. */
  statement?: Statement;
  /** Why it fails when the filter runs. */
  error?: Mistake;
}

/** The strings that the `_exp` filters of a statement read as code. */
export function expressionStrings(outer: Statement, file: TemplateFile): ExpressionString[] {
  return outer.filtersWith('item').flatMap((filter) => {
    const role = file.rowOf(filter)?.args?.[1]?.role;
    const [string, more] = isCode({ role }) ? (argumentsOf(filter)[1] ?? []) : [];
    if (string?.type !== 'string' || more) return [];
    const tag = role === 'condition' ? 'if' : 'case';
    const statement = string.text.includes('\\')
      ? undefined
      : Statement.inString(outer.source, string, tag);
    return { string, statement, error: parseError(string, file.liquid) };
  });
}

function parseError(string: Word, liquid: Liquid): Mistake | undefined {
  const code = readableExpression(liquid, new Tokenizer(string.text).readQuoted()?.content ?? '');
  try {
    readValueIn(liquid, code);
    return undefined;
  } catch (error) {
    if (!LiquidError.is(error)) throw error;
    const { message } = toDiagnostic(error, 'syntax');
    return mistake(string, `This expression is not valid Liquid, so the render fails. ${message}`);
  }
}
