import { rangeOf } from '../../syntax/Range.js';
import { contentOf, isLiteral, isOneOf, isValue, splitWords, textOf } from '../../syntax/Word.js';
import type { Document, Mistake, Statement, TemplateFile, Word } from '../RuleDefinition.js';
import { edit, mistake, rewrite, shown } from '../shared/Mistake.js';

/** `a ? b : c` and `b if a else c`. */
export function inlineChoice(
  { expression }: Statement,
  { liquid }: TemplateFile,
): Mistake | undefined {
  const { tagDelimiterLeft: left, tagDelimiterRight: right } = liquid.options;
  const explain = (test: Word[], yes: Word[], no: Word[]): Mistake => {
    const otherwise = no.length ? `, and ${shown(no)} after ${left} else ${right}` : '';
    const form = `Put ${shown(yes)} after ${left} if ${textOf(test)} ${right}${otherwise}.`;
    return mistake(expression, `Liquid cannot choose between values inside an expression. ${form}`);
  };
  const indexOf = (text: string, from: number): number =>
    expression.findIndex((word, at) => at >= from && word.text === text);

  const question = indexOf('?', 1);
  const colon = question < 0 ? -1 : indexOf(':', question + 2);
  if (colon >= 0) {
    const test = expression.slice(0, question);
    return explain(test, expression.slice(question + 1, colon), expression.slice(colon + 1));
  }
  // With no space before it, the question mark is a part of a name.
  const glued = expression.findIndex(
    ({ text }, at) => text.endsWith('?') && expression[at + 2]?.text === ':',
  );
  const asked = expression[glued];
  if (asked && isValue(expression[glued + 1])) {
    const test = [...expression.slice(0, glued), { ...asked, text: asked.text.slice(0, -1) }];
    return explain(test, expression.slice(glued + 1, glued + 2), expression.slice(glued + 3));
  }
  const ifAt = indexOf('if', 1);
  if (ifAt < 0 || !isValue(expression[ifAt - 1]) || ifAt === expression.length - 1)
    return undefined;
  const [test = [], no = []] = splitWords(expression.slice(ifAt + 1), ['else']);
  return explain(test, expression.slice(0, ifAt), no);
}

/** `a || 'x'`, `a ?? 'x'` and `a or 'x'`, where a value is wanted. */
export function fallback({ head, isCondition, isPrinting }: Statement): Mistake | undefined {
  const [, sign] = head;
  const signs = ['||', '??', 'or', 'OR'];
  if (isCondition || !sign || !isOneOf(sign, signs)) return undefined;
  const parts = splitWords(head, signs);
  if (!parts.every((part) => part.length === 1 && isValue(part[0]))) return undefined;
  const form = parts.map(textOf).join(' | default: ');
  const isForValue = sign.text === '??' || isLiteral(head.at(-1));
  if (sign.text === 'or') {
    const cause = '"or" gives only true or false, and never one of its values.';
    if (isForValue) return rewrite(head, cause, form);
    return isPrinting
      ? { ...rewrite(head, cause, form), isGuess: true, severity: 'warning' }
      : undefined;
  }
  const cause = `Liquid has no operator "${sign.text}".`;
  if (isForValue) return rewrite(head, cause, form);
  const message = `${cause} Write ${shown(form)} for the first that has a value, or "or" for true or false.`;
  return mistake(head, message);
}

/** `['a', 'b']`, `a[0:3]` and `a?.b`. */
export function foreignPath(
  { words, quote }: Statement,
  _file: TemplateFile,
  { kind }: Document,
): Mistake | undefined {
  for (const word of words) {
    if (word.type !== 'path') continue;
    const [first = []] = word.keys ?? [];
    if (word.text.startsWith('[') && first.some(({ text }) => text === ',')) {
      const items = first
        .filter(isValue)
        .map((item) => (item.type === 'string' ? contentOf(item) : item.text));
      const form = `assign list = ${quote}${items.join(',')}${quote} | split: ${quote},${quote}`;
      const message = `Liquid has no lists in brackets. Make one from text, as in ${shown(form)}.`;
      return { ...mistake(word, message), isDropped: true };
    }
    if (word.keys?.some((key) => key.some(({ text }) => text === ':'))) {
      const advice = 'Use the filter "slice", with a start and a length, as in "| slice: 0, 3".';
      return { ...mistake(word, `Liquid takes no range in brackets. ${advice}`), isDropped: true };
    }
    if (word.text.includes('?.') && !/['"]/.test(word.text)) {
      const cause =
        'Liquid reads "?" as a part of the name. It is not needed, since a missing value is not an error.';
      const form = word.text.replaceAll('?.[', '[').replaceAll('?.', '.');
      // Names such as "empty?" exist, so it is not proved.
      return {
        ...rewrite(word, cause, form),
        isGuess: !kind.roots,
        severity: 'warning',
        hidesValue: true,
      };
    }
  }
  return undefined;
}

/** The `:`, `;` or `then` that ends a statement elsewhere. */
export function lineEnding({ expression, words, tag }: Statement): Mistake | undefined {
  const [before, last] = (tag === 'for' ? words.slice(2) : expression).slice(-2);
  if (!isValue(before) || !last) return undefined;
  const isEnding = last.text === ';' || (tag && isOneOf(last, [':', 'then', 'THEN', 'do', '{']));
  const isFilterName = last.text === ':' && expression.at(-3)?.text === '|';
  if (!isEnding || isFilterName) return undefined;
  const fix = [edit({ start: before.end, end: last.end }, '')];
  // A word such as `then` passes for a part of the value before it.
  const message = `Liquid has no "${last.text}" at the end of a statement. Remove it.`;
  return { ...mistake(last, message, fix), hidesValue: isValue(last) };
}

export function trailingComment({ remark }: Statement): Mistake | undefined {
  const message =
    'A comment cannot follow code. Give it a tag or a line of its own, starting with "#".';
  return remark.length ? mistake(remark, message) : undefined;
}

/** A tag is code already: `{% if {{ a }} %}`. */
export function nestedBraces(
  { words, tag, expression }: Statement,
  { liquid }: TemplateFile,
  { kind }: Document,
): Mistake | undefined {
  const isRead = expression.length > 0 || ['for', 'when', 'render', 'include'].includes(tag);
  const signs = [liquid.options.outputDelimiterLeft, '{{', '${'];
  const open = isRead
    ? words.findIndex((word, at) => signs.includes(word.text + words[at + 1]?.text))
    : -1;
  // With no quotes around it, a partial's name may hold outputs.
  if (open < 0 || (!liquid.options.dynamicPartials && !expression.length)) return undefined;
  const closer = words.findIndex((word, at) => at > open && word.text === '}');
  const isClosed = closer >= 0;
  let close = isClosed ? closer : words.length - 1;
  if (words[close + 1]?.text === '}') close++;
  const inside = words
    .slice(open + 2, isClosed ? closer : undefined)
    .filter(({ text }) => text !== '#');
  const range = rangeOf(words.slice(open, close + 1));
  const cause = 'Inside a tag or an output, a value needs no braces.';
  const isWhole = words[open] === expression[0] && close === words.length - 1;
  if (inside.length > 1 && !isWhole) {
    const message = `${cause} First assign ${shown(inside)} to a variable.`;
    return { ...mistake(range, message), hidesValue: true };
  }
  // Without its braces, `a{{ b }}` would become one name.
  const touches =
    (words[open - 1]?.end === range.start && isValue(words[open - 1])) ||
    (words[close + 1]?.start === range.end && isValue(words[close + 1]));
  const isCertain = isClosed && inside.length > 0 && !touches;
  // Braze and others write their own variables so.
  const isGuess = words[open]?.text === '$' && !kind.roots;
  return { ...rewrite(range, cause, textOf(inside), isCertain), isGuess, hidesValue: true };
}

export function backticks({ expression, quote }: Statement): Mistake | undefined {
  if (!expression.some(({ text }) => text === '`')) return undefined;
  const form = `${quote}Part ${quote} | append: n`;
  const message = `Liquid has no backticks. Use quotes, as in "${form}".`;
  return { ...mistake(expression, message), hidesValue: true };
}
