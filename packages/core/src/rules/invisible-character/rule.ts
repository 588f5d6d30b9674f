import { FILTERS } from '../../language/filters.js';
import { ownValue } from '../../objects.js';
import { argumentsOf } from '../../syntax/Statement.js';
import { COMPARISONS, contentOf, isOneOf, withKeys } from '../../syntax/Word.js';
import type { Mistake, RuleDefinition, Statement, Word } from '../RuleDefinition.js';
import { edit, mistake } from '../shared/Mistake.js';

export const NO_WIDTH = String.raw`\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff`;
const SPACES = String.raw`\u00a0\u2000-\u200a\u202f\u205f\u3000`;
const UNSEEN = new RegExp(`[${NO_WIDTH}${SPACES}]`, 'g');
const ODD_SPACE = new RegExp(`[${SPACES}]`);
/** Other scripts, and emoji, need their joiners, marks and wide spaces. */
const OTHER_SCRIPT = new RegExp(String.raw`[^\0-\u024f${NO_WIDTH}${SPACES}]`);
const NAMES: Readonly<Record<string, string>> = {
  '\u00a0': 'a no-break space',
  '\u202f': 'a narrow no-break space',
  '\u200b': 'a zero-width space',
  '\u00ad': 'a soft hyphen',
};
export const invisibleCharacter: RuleDefinition = {
  name: 'invisible-character',
  about: 'A name, or text that is compared, contains a character that cannot be seen.',
  severity: 'warning',
  holdsFixes: 'certain',
  misreadings: [invisibleInCode],
  mistakes: [invisibleInStrings],
};

/** LiquidJS takes odd spaces in code for spaces, and characters with no width for letters. */
function invisibleInCode({ words }: Statement): Mistake | undefined {
  for (const word of words) {
    if (word.type !== 'path') continue;
    // What is in quotes is text, and is judged as such.
    const code = word.keys
      ? word.text.replace(/'[^']*'|"[^"]*"/g, (text) => ' '.repeat(text.length))
      : word.text;
    const found = findUnseen(code).filter(({ 0: character }) => !ODD_SPACE.test(character));
    const [first] = found;
    if (!first) continue;
    const fix = found.map(({ index }) =>
      edit({ start: word.start + index, end: word.start + index + 1 }, ''),
    );
    const message = `This code contains ${describe(first[0])}, which LiquidJS reads as a letter. Remove it.`;
    return { ...mistake(word, message, fix), severity: 'error', hidesValue: true };
  }
  return undefined;
}

/** In a string that must equal something: one that is compared, or is a key. */
function invisibleInStrings(statement: Statement): Mistake[] {
  if (statement.code.search(UNSEEN) < 0) return [];
  return matchedStrings(statement).flatMap((string) => {
    const content = contentOf(string);
    const found = findUnseen(content);
    const [first] = found;
    // A string of nothing else is a search for that character.
    if (!first || found.length === content.length) return [];
    const [character] = first;
    const isSpace = ODD_SPACE.test(character);
    const message = `This text contains ${describe(character)}, so it does not match the same words typed plainly. ${isSpace ? 'Type an ordinary space.' : 'Remove it.'}`;
    const fix = found.map(({ 0: one, index }) => {
      const start = string.start + 1 + index;
      return edit({ start, end: start + 1 }, ODD_SPACE.test(one) ? ' ' : '');
    });
    // The data may have it too.
    return [{ ...mistake(string, message, fix), isGuess: true }];
  });
}

function matchedStrings({ tag, words, filters }: Statement): Word[] {
  const compared = words.filter(
    (_word, at) =>
      tag === 'when' || isOneOf(words[at - 1], COMPARISONS) || isOneOf(words[at + 1], COMPARISONS),
  );
  const matched = filters
    .filter(({ name }) => ['key', 'path'].includes(FILTERS.get(name.text)?.args?.[0]?.role ?? ''))
    .flatMap(argumentsOf)
    .flat();
  const keys = withKeys(words.flatMap((word) => word.keys?.flat() ?? []));
  return [...compared, ...matched, ...keys].filter(({ type }) => type === 'string');
}

function findUnseen(text: string): RegExpExecArray[] {
  if (text.search(UNSEEN) < 0) return [];
  return [...text.matchAll(UNSEEN)].filter(
    ({ index }) => !OTHER_SCRIPT.test(text.charAt(index - 1) + text.charAt(index + 1)),
  );
}

function describe(character: string): string {
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  const kind = ODD_SPACE.test(character) ? 'a special space' : 'an invisible character';
  return `${ownValue(NAMES, character) ?? kind} (U+${code})`;
}
