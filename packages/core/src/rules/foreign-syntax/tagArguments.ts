import { isLoop } from '../../language/tags.js';
import { isLiteral, isName, isOneOf, isValue, textOf } from '../../syntax/Word.js';
import type { Mistake, Statement, TemplateFile, Word } from '../RuleDefinition.js';
import { mistake, rewrite } from '../shared/Mistake.js';
import { FILTER_OF_SIGN } from './arithmetic.js';

/** An `assign` with anything but `=` after the name. */
export function assignment({ tag, words }: Statement): Mistake | undefined {
  const [name, sign, ...value] = words;
  if (tag !== 'assign' || name?.type !== 'path' || !sign) return undefined;
  if (!isName(name)) {
    const message =
      'Liquid cannot set a property or an item. Assign to a plain name, with no dot or bracket.';
    return mistake(name, message);
  }
  const filter = /^(?:[-+*/]=|\+\+)$/.test(sign.text) && FILTER_OF_SIGN.get(sign.text.charAt(0));
  if (filter) return compoundAssignment(words, filter);
  const cause = 'An "assign" has one "=" after the name.';
  if (isOneOf(sign, ['==', ':', 'to', 'as']) && value.length) {
    const rest = value[0]?.text === '=' ? value.slice(1) : value;
    const isCertain = sign.text !== 'to' && sign.text !== 'as';
    return rewrite(words, cause, `${name.text} = ${textOf(rest)}`, isCertain);
  }
  if (isValue(sign) && value[0]?.text === '=') {
    const message = `A variable's name has no spaces. Write "${name.text}_${sign.text}".`;
    return mistake([name, sign], message);
  }
  return isValue(sign)
    ? rewrite(words, cause, `${name.text} = ${textOf(words.slice(1))}`, isLiteral(sign))
    : undefined;
}

/** `n += 1` and `n++`. */
function compoundAssignment(words: readonly Word[], filter: string): Mistake {
  const [{ text: name }, { text: sign }, ...value] = words as [Word, Word, ...Word[]];
  const operand = sign === '++' ? '1' : textOf(value);
  const isText = sign === '+=' && value[0]?.type === 'string';
  const form = `${name} = ${name} | ${isText ? 'append' : filter}: ${operand}`;
  // Only a literal shows whether `+=` adds numbers or joins text.
  const isKnown = value.length === 1 && (sign !== '+=' || isLiteral(value[0]));
  const isCertain = sign === '++' ? !value.length : isKnown;
  return rewrite(words, `Liquid has no operator "${sign}".`, form, isCertain);
}

/** The head of a loop, as other languages write it. */
export function loopHead({ tag, words }: Statement): Mistake | undefined {
  if (!isLoop(tag)) return undefined;
  const [item, keyword, list, next, last] = words;
  if (!item || !keyword || !list) return undefined;
  if (item.text === '(' && words.at(-1)?.text === ')') return headInParentheses(words);
  if (isOneOf(keyword, ['of', 'IN', 'In', ':']))
    return rewrite(keyword, `A loop has no "${keyword.text}".`, 'in');
  if (keyword.text === ',') {
    const advice =
      'In a loop over an object, each item has the key at [0] and the value at [1]. For its position, use "forloop.index0".';
    return mistake([item, list], `A loop has one name for its item. ${advice}`);
  }
  if (isValue(list) && isOneOf(next, ['..', 'to']) && isValue(last)) {
    const form = `(${list.text}..${last.text})`;
    return rewrite([list, last], 'A range has two dots, and parentheses.', form);
  }
  if (next && isOneOf(next, ['if', 'where', 'WHERE'])) {
    return mistake(words.slice(3), 'A loop takes no condition. Put an "if" inside it.');
  }
  if (next?.text === 'reverse') return rewrite(next, 'A loop has no option "reverse".', 'reversed');
  return undefined;
}

/** `for (const a of list)`, and `for (i = 0; i < 5; i++)`. */
function headInParentheses(words: readonly Word[]): Mistake {
  const inside = words.slice(isOneOf(words[1], ['const', 'let', 'var']) ? 2 : 1, -1);
  const [item, keyword, list] = inside;
  const isOverList = inside.length === 3 && isOneOf(keyword, ['in', 'of']);
  const form = isOverList ? `${item?.text} in ${list?.text}` : 'i in (1..5)';
  const cause = 'A loop names its item and its list, with no parentheses.';
  return rewrite(words, cause, form, isOverList);
}

/** `limit=3` and `limit 3`. */
export function loopOption(
  { tag, words }: Statement,
  { liquid }: TemplateFile,
): Mistake | undefined {
  if (!isLoop(tag)) return undefined;
  const separator = liquid.options.keyValueSeparator;
  for (const [at, option] of words.entries()) {
    // The first three words are `item in list`, and one after the separator is an option's value.
    const isInPlace = at >= 3 && words[at - 1]?.text !== separator;
    if (!isInPlace || !isOneOf(option, ['limit', 'offset', 'cols'])) continue;
    const next = words[at + 1];
    if (next?.text === separator) continue;
    const value = isOneOf(next, ['=', ':']) ? words[at + 2] : next;
    if (!isValue(value)) continue;
    const cause = `An option takes its value after "${separator}".`;
    return rewrite([option, value], cause, `${option.text}${separator} ${value.text}`);
  }
  return undefined;
}
