import type { FreeName } from '../../document/Bindings.js';
import type { Document, Mistake, Statement, TemplateFile } from '../RuleDefinition.js';
import { byWord } from '../shared/byWord.js';
import { rewrite } from '../shared/Mistake.js';

const CONSTANTS = byWord({
  true: 'True TRUE',
  false: 'False FALSE',
  nil: 'None NULL Null Nil NIL undefined',
});
const JINJA_LOOP = /^loop\.(index0?|first|last|length)$/;

export function isForeignName({ text }: { text: string }): boolean {
  return CONSTANTS.has(text) || JINJA_LOOP.test(text);
}

/** `True`, `None` and `loop.index`, where the template has no variable of that name. */
export function foreignNames(
  statement: Statement,
  file: TemplateFile,
  { bindings, kind, lacksCallers }: Document,
): Mistake[] {
  const severity = kind.roots && !lacksCallers ? 'error' : 'warning';
  return bindings.freeIn(statement, file, isForeignName).flatMap((name) => {
    const found = explain(name, statement);
    const isGuess = !bindings.isNothing(String(name.reference.segments[0]));
    return found ? { ...found, severity, isGuess: found.isGuess || isGuess } : [];
  });
}

function explain({ word, reference }: FreeName, { isCondition }: Statement): Mistake | undefined {
  const constant = CONSTANTS.get(word.text);
  if (constant) {
    // `default: None` may as well be the word.
    const isGuess = !isCondition && constant === 'nil';
    const cause = `Liquid reads "${word.text}" as the name of a variable.`;
    return { ...rewrite(word, cause, constant), isGuess };
  }
  const isInLoop = JINJA_LOOP.test(word.text) && reference.within.some(({ tag }) => tag === 'for');
  return isInLoop
    ? rewrite(word, 'In Liquid the loop is named "forloop".', `for${word.text}`)
    : undefined;
}
