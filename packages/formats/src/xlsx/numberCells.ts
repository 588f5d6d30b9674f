import { LOCAL_FALSE, LOCAL_TRUE } from '../cells/booleanWords.js';
import type { Cell } from '../cells/Sheet.js';
import { has, patternOf, show, type Token } from './formatSections.js';

const DIGITS = ['ZERO', 'HASH', 'QMARK'];
/** What a program that has no Boolean cells gives their format. */
const BOOLEAN_WORDS = ['TRUE', 'FALSE', ...LOCAL_TRUE, ...LOCAL_FALSE];
const LETTER = /\p{L}/u;

/**
 * How to read a number under one section of a format. `0000`, `000-00`, `"HL-"0` and `0.00` spell
 * it out, so it is the text that is shown. A currency, a unit or a grouping only dresses it.
 */
export function numberReader(section: readonly Token[]): (value: number) => Cell {
  // numfmt would take a locale's decimal mark, and shorten a long number under General.
  const tokens = section
    .filter(({ raw }) => !raw.startsWith('[$-'))
    .map((token) =>
      token.type === 'GENERAL' ? { ...token, type: 'ZERO', raw: '0' } : token,
    ) as Token[];
  const pattern = patternOf(tokens);
  const isAmount =
    has(tokens, 'SCALE', 'PERCENT', 'EXP', 'SLASH', 'LOCALE') || /\p{Sc}/u.test(pattern);
  if (isAmount || !has(tokens, ...DIGITS)) return plainCell;

  const { whole, decimals } = aroundPoint(tokens);
  const isSpelt = !has(tokens, 'GROUP') && spells(whole, decimals);
  if (!isSpelt && !LETTER.test(pattern)) return plainCell;
  const places = Math.min(decimals.filter(isDigit).length, 100);
  return (value) => {
    const number = plainCell(value);
    const isRounded = Number(value.toFixed(places)) !== value;
    if (typeof number !== 'string' || isRounded) return number;
    const shown = show(pattern, value);
    if (shown === number) return number;
    return isSpelt ? { kind: 'spelt', text: shown, number } : { kind: 'unit', text: number, shown };
  };
}

export function plainCell(value: number): Cell {
  if (Math.abs(value) < 1e15) return String(value);
  const problem =
    'This number has more than the 15 digits that a spreadsheet keeps, so its last digits may be lost. Format the column as Text, and enter it again.';
  return { kind: 'fault', text: String(value), problem };
}

/** Such as each section of `"Yes";;"No"`. */
export function isOnlyWords(tokens: readonly Token[]): boolean {
  const showsValue = has(tokens, ...DIGITS, 'GENERAL', 'DATETIME', 'DURATION', 'AMPM', 'LOCALE');
  return !showsValue && LETTER.test(patternOf(tokens));
}

export function wordCell(value: number, shown: string): Cell {
  if (BOOLEAN_WORDS.includes(shown.replace(/^-/, ''))) return value ? 'TRUE' : 'FALSE';
  return LETTER.test(shown)
    ? { kind: 'spelt', text: shown, number: String(value) }
    : plainCell(value);
}

function aroundPoint(tokens: Token[]): { whole: Token[]; decimals: Token[] } {
  const point = tokens.findIndex(({ type }) => type === 'POINT');
  if (point < 0) return { whole: tokens, decimals: [] };
  return { whole: tokens.slice(0, point), decimals: tokens.slice(point + 1) };
}

function spells(whole: Token[], decimals: Token[]): boolean {
  if (whole.filter(({ type }) => type === 'ZERO').length > 1) return true;
  if (decimals.length) return has(decimals, 'ZERO') && !marksIn([...whole, ...decimals]);
  const [first, last] = [whole.findIndex(isDigit), whole.findLastIndex(isDigit)];
  const hasPrefix = LETTER.test(marksIn(whole.slice(0, first)));
  // A space, a comma, a point or an apostrophe between digits sets thousands apart.
  return hasPrefix || /[^,.'’]/.test(marksIn(whole.slice(first, last)));
}

/** What is printed besides digits and spaces. */
function marksIn(tokens: readonly Token[]): string {
  return patternOf(tokens.filter((token) => !isDigit(token))).replace(/["\\\s]/g, '');
}

function isDigit({ type }: Token): boolean {
  return DIGITS.includes(type);
}
