import type { Range } from '../syntax/Range.js';
import type { CodeToken } from '../syntax/readTokens.js';
import { contentOf } from '../syntax/Word.js';
import { Code, isPathEnd } from './Code.js';
import type { Cursor, Moment, Subject } from './Cursor.js';

/** The word under the cursor, and the value that it stands for. */
export interface Target {
  word: CodeToken;
  /** A path from its start to the word, or else the word. */
  range: Range;
  subject?: Subject;
  moment: Moment;
}

export function findTarget(cursor: Cursor): Target | undefined {
  const { statement, offset } = cursor;
  if (cursor.hasBareNames && cursor.isOnPartialName) return undefined;
  return targetIn(new Code(statement, statement.body.end), offset);
}

function targetIn(code: Code, offset: number): Target | undefined {
  const { words } = code;
  const isName = ({ type }: CodeToken): boolean => type !== 'punctuation' && type !== 'operator';
  const index = words.findLastIndex(
    (one) => isName(one) && one.start <= offset && offset <= one.end,
  );
  const word = words[index];
  if (!word) return undefined;
  const target: Target = { word, range: word, moment: 'before' };
  const pathTo = (last: number): Target | undefined => {
    const range = code.valueEndingAt(last);
    return range && { ...target, range, subject: code.subject(code.textOf(range)) };
  };

  if (word.type === 'tag') return target;
  if (word.type === 'filter') {
    const next = words.findIndex(({ text }, at) => at > index && text === '|');
    return {
      ...target,
      subject: code.subject(code.pipelineBefore(next < 0 ? words.length : next)),
    };
  }
  if (index === 1 && code.statement.row?.declares && code.statement.tag !== 'block')
    return { ...target, subject: { expression: word.text }, moment: 'after' };
  if (isPathEnd(word)) return pathTo(index);
  if (words[index - 1]?.text === '[' && words[index + 1]?.text === ']') return pathTo(index + 1);
  if (word.type !== 'string') return undefined;

  const inner = code.codeIn(index);
  if (inner) return targetIn(inner, offset);
  const subject = code.dottedKey(index, contentOf(word).split('.'));
  return subject && { ...target, subject };
}
