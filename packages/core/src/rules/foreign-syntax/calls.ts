import { FILTERS, nameInLiquid } from '../../language/filters.js';
import { rangeOf } from '../../syntax/Range.js';
import { closerOf, isValue, splitWords, textOf } from '../../syntax/Word.js';
import type { Mistake, Range, Statement, TemplateFile, Word } from '../RuleDefinition.js';
import { byWord } from '../shared/byWord.js';
import { assignFirst, mistake, rewrite } from '../shared/Mistake.js';
import { isJoiner, operatorFor } from './operators.js';

const SLICE = 'Use the filter "slice", with a start from 0 and a length, as in "| slice: 0, 3".';
const USE_FILTERS = 'It changes a value with filters, as in "name | upcase".';
const ADVICE = byWord({
  'Write a range as "(1..5)", which includes both ends.': 'range',
  'Use the tags "if" and "else".': 'if',
  'Loop over the object itself: each item has the key at [0] and the value at [1].': 'items',
  [SLICE]: 'substring substr left mid',
  'Join text with the filter "append", as in "a | append: b".': 'concat concatenate',
  'Use the filter "round", as in "| round: 2".': 'tofixed',
});

/** Their functions take the value as an argument, as in `Math.round(a)`. */
const NAMESPACES = ['Math', 'JSON'];

interface Call {
  range: Range;
  name: string;
  isMethod: boolean;
  /** What a filter would take as its input: the owner of a method, or else the first argument. */
  input: string | undefined;
  args: string[];
  /** Each argument is one value. */
  isSimple: boolean;
  /** The words on each side of it. */
  before: Word[];
  after: Word[];
}

/** `a.toUpperCase()` and `len(a)`. */
export function call(statement: Statement, { liquid }: TemplateFile): Mistake | undefined {
  const { expression, tag, isCondition } = statement;
  const found = findCall(tag === 'for' ? statement.words.slice(2) : expression);
  if (!found) return undefined;
  const { range, name, input, args, before } = found;
  const cause = `Liquid has no functions such as "${name}()".`;
  if (found.isMethod && ['includes', 'contains'].includes(name) && args.length === 1) {
    return rewrite(range, cause, `${input} contains ${args[0]}`, isWholeTest(found));
  }

  const advice = ADVICE.get(name.toLowerCase());
  const filter = nameInLiquid(FILTERS, name) ?? name.toLowerCase();
  if (advice || !input || !liquid.filters[filter]) {
    return mistake(range, `${cause} ${advice ?? USE_FILTERS}`);
  }
  const form = args.length ? `${input} | ${filter}: ${args.join(', ')}` : `${input} | ${filter}`;
  const takesNoFilter = isCondition || tag === 'for' || before.length > 0;
  if (takesNoFilter) return assignFirst(range, cause, form);
  return rewrite(range, cause, form, meansTheSame(found, filter));
}

function findCall(words: readonly Word[]): Call | undefined {
  const open = words.findIndex((word, at) => word.text === '(' && isCallee(words, at - 1));
  const callee = words[open - 1];
  const close = callee ? closerOf(words, open) : -1;
  if (!callee || close < 0) return undefined;

  const dot = callee.text.lastIndexOf('.');
  const owner = callee.text.slice(0, Math.max(dot, 0));
  const isMethod = owner !== '' && !NAMESPACES.includes(owner);
  const inside = words.slice(open + 1, close);
  const given = inside.length ? splitWords(inside, [',']) : [];
  const [input, ...args] = isMethod ? [owner, ...given.map(textOf)] : given.map(textOf);
  return {
    range: rangeOf(words.slice(open - 1, close + 1)),
    name: callee.text.slice(dot + 1),
    isMethod,
    input,
    args,
    isSimple: given.every((argument) => argument.length === 1 && isValue(argument[0])),
    before: words.slice(0, open - 1),
    after: words.slice(close + 1),
  };
}

/** Whether `contains` can take the call's place with no change to what is around it. */
function isWholeTest({ isSimple, before, after: [next] }: Call): boolean {
  return isSimple && before.at(-1)?.text !== '!' && (!next || isJoiner(next));
}

function meansTheSame(
  { isSimple, input = '', args, after: [next] }: Call,
  filter: string,
): boolean {
  const isWholeValue = !next || next.text === '|';
  const lacksSeparator = (filter === 'split' || filter === 'join') && !args.length;
  // Python writes `', '.join(list)`, with the separator first.
  const isPythonJoin = filter === 'join' && /^['"]/.test(input);
  return (
    isSimple &&
    isWholeValue &&
    !FILTERS.get(filter)?.differsElsewhere &&
    !lacksSeparator &&
    !isPythonJoin
  );
}

function isCallee(words: readonly Word[], at: number): boolean {
  const word = words[at];
  const isOperator = !!operatorFor(word) || /^(?:in|not)$/i.test(word?.text ?? '');
  return word?.type === 'path' && !isOperator && words[at - 1]?.text !== '|';
}
