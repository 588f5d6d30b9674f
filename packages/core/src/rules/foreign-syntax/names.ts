import type { FreeName } from '../../document/Bindings.js';
import type { Document } from '../../document/Document.js';
import type { TemplateFile } from '../../document/TemplateFile.js';
import { ownValue } from '../../objects.js';
import type { Statement } from '../../syntax/Statement.js';
import { rewrite, type Mistake } from '../shared/Mistake.js';

const CONSTANTS: Readonly<Record<string, string>> = {
  True: 'true',
  TRUE: 'true',
  False: 'false',
  FALSE: 'false',
  None: 'nil',
  NULL: 'nil',
  Null: 'nil',
  Nil: 'nil',
  NIL: 'nil',
  undefined: 'nil',
};
const JINJA_LOOP = /^loop\.(index0?|first|last|length)$/;

export function isForeignName({ text }: { text: string }): boolean {
  return !!ownValue(CONSTANTS, text) || JINJA_LOOP.test(text);
}

/** `True`, `None` and `loop.index`, where the template has no variable of that name. */
export function foreignNames(
  statement: Statement,
  file: TemplateFile,
  { bindings, kind }: Document,
): Mistake[] {
  const severity = kind.roots ? 'error' : 'warning';
  return bindings.freeIn(statement, file, isForeignName).flatMap((name) => {
    const found = explain(name, statement);
    return found ? { ...found, severity } : [];
  });
}

function explain({ word, reference }: FreeName, { isCondition }: Statement): Mistake | undefined {
  const constant = ownValue(CONSTANTS, word.text);
  if (constant) {
    // `default: None` may as well be the word.
    const isCertain = isCondition || constant !== 'nil';
    return rewrite(
      word,
      `Liquid reads "${word.text}" as the name of a variable.`,
      constant,
      isCertain,
    );
  }
  const isInLoop = JINJA_LOOP.test(word.text) && reference.within.some(({ tag }) => tag === 'for');
  return isInLoop
    ? rewrite(word, 'In Liquid the loop is named "forloop".', `for${word.text}`)
    : undefined;
}
