import { LiquidError, Tokenizer, type Liquid } from 'liquidjs';
import { readableExpression } from '../../liquidjs/syntax.js';
import { toDiagnostic } from '../../liquidjs/toPipetteError.js';
import { contentOf, type Word } from '../../syntax/Word.js';
import { mistake, shown, type Mistake } from './Mistake.js';
import { argumentsOf, readStatement, stockNameOf, type Statement } from './Statement.js';

export interface ExpressionString {
  string: Word;
  /** Absent if the string has escapes, so that its code is not as it is written. */
  statement?: Statement;
  /** Why it fails when the filter runs. */
  error?: Mistake;
}

const BY_KEY = ['where', 'reject', 'has', 'find', 'find_index'];
const STARTS_AS_TEST = /^[\w$.-]+\s*(?:[=!]?=|[<>]|\scontains\s)/;

/** The strings that the `_exp` filters of a statement read as code. */
export function expressionStrings(
  text: string,
  { filters, liquid }: Statement,
): ExpressionString[] {
  return filters.flatMap((filter) => {
    const name = stockNameOf(filter, liquid);
    const [string, more] = name.endsWith('_exp') ? (argumentsOf(filter)[1] ?? []) : [];
    if (string?.type !== 'string' || more) return [];
    const args = { start: string.start + 1, end: string.end - 1 };
    const place = {
      ...args,
      args,
      nameStart: args.start,
      tag: name === 'group_by_exp' ? 'case' : 'if',
    };
    const quote = string.text.startsWith("'") ? '"' : "'";
    const statement = string.text.includes('\\')
      ? undefined
      : readStatement(text, place, liquid, quote);
    return { string, statement, error: parseError(string, liquid) };
  });
}

function parseError(string: Word, liquid: Liquid): Mistake | undefined {
  const { operators, groupedExpressions } = liquid.options;
  const code = readableExpression(liquid, new Tokenizer(string.text).readQuoted()?.content ?? '');
  try {
    new Tokenizer(code, operators, undefined, undefined, groupedExpressions).readFilteredValue();
    return undefined;
  } catch (error) {
    if (!LiquidError.is(error)) throw error;
    const { message } = toDiagnostic(error, 'syntax');
    return mistake(
      'syntax',
      string,
      `This expression is not valid Liquid, so the render fails. ${message}`,
    );
  }
}

/** `where: 'n == 2'` and `where_exp: 'i.n == 2'`, each of which has the other's arguments. */
export function misplacedTests({ filters, liquid }: Statement): Mistake[] {
  return filters.flatMap((filter) => {
    const name = stockNameOf(filter, liquid);
    const base = name.replace('_exp', '');
    const args = BY_KEY.includes(base) ? argumentsOf(filter) : [];
    const string = args[0]?.[0];
    if (args.length !== 1 || string?.type !== 'string') return [];
    if (!STARTS_AS_TEST.test(contentOf(string))) return [];
    const cause =
      name === base
        ? `"${name}" takes a property and a value, and reads no further than the name here.`
        : `"${name}" takes a name for the item first.`;
    const example = shown(`${base}_exp: 'item', 'item.size > 2'`);
    return mistake('stray-token', string, `${cause} Write a test as in ${example}.`);
  });
}
