import { argumentsOf } from '../../syntax/Statement.js';
import { contentOf, textOf } from '../../syntax/Word.js';
import type { Mistake, RuleDefinition, Statement, TemplateFile, Word } from '../RuleDefinition.js';
import { byWord } from '../shared/byWord.js';
import { edit, mistake } from '../shared/Mistake.js';

// prettier-ignore
const CODES = byWord({
  '%Y': 'YYYY yyyy Y', '%y': 'YY yy',
  '%B': 'MMMM mmmm', '%b': 'MMM mmm', '%m': 'MM mm m', '%-m': 'M',
  '%d': 'DD dd', '%-d': 'D d', '%A': 'dddd EEEE', '%a': 'ddd EEE',
  '%H': 'HH', '%-H': 'H', '%I': 'hh', '%-I': 'h', '%p': 'A a tt',
  '%M': 'i', '%S': 'ss SS s', '%L': 'SSS fff',
  T: 'T', Z: 'Z',
});
/** Languages differ on these: in padding, in case, or in whether they are a code at all. */
const UNCERTAIN = ['Y', 'm', 'd', 'H', 'i', 's', 'a', 'Z'];
/** Literal text in quotes or brackets, or a run of one letter. */
const PIECE = /'[^']*'|\[[^\]]*\]|%?([A-Za-z])\1*/g;
const CODE = /%[-_0^#:]*\d*[A-Za-z%]/g;
/** Another language's codes, in a format that also has % codes. */
const LEFT_OVER = /YYYY|yyyy|%YY|%(?:MM|DD|dd|mm|HH)\b|\b(?:MM|DD|HH)\b/;
/** `YYYY-MM-DD` with no quotes, which LiquidJS reads as the name of a variable. */
const UNQUOTED_FORMAT = /^(?:YYYY|yyyy|DD|dd|MM)[-.YyMmDd]*$/;
const MINUTE_AS_MONTH = /(?<=%[Yyd][-/.]?)%M(?=[-/.]?%[Yyd])|^%M(?=[-/.]%d)/;
const MONTH_AS_MINUTE = /(?<=%[HI]:)%m/;
const DATE_AS_DAY = /(?<=%m[-/.]?)%D|%D(?=[-/.]%m)/;
const SWAPS: readonly [wrong: RegExp, right: string, why: string][] = [
  [MINUTE_AS_MONTH, '%m', '%M is the minute, and %m the month.'],
  [MONTH_AS_MINUTE, '%M', '%m is the month, and %M the minute.'],
  [DATE_AS_DAY, '%d', '%D is not the day of the month, which is %d.'],
];

export const dateFormat: RuleDefinition = {
  name: 'date-format',
  about: 'A date format lacks its % codes, or has the wrong one.',
  severity: 'error',
  mistakes: [dateFormats],
};

export function isBareFormat(argument: readonly Word[]): boolean {
  return UNQUOTED_FORMAT.test(textOf(argument));
}

function dateFormats(statement: Statement, file: TemplateFile): Mistake[] {
  const { quote } = statement;
  return statement.filtersWith('date-format').flatMap((filter) => {
    if (!file.rowOf(filter)) return [];
    const [format = []] = argumentsOf(filter);
    const [first] = format;
    if (first?.type === 'string') return quotedFormat(first) ?? [];
    if (!isBareFormat(format)) return [];
    const form = quote + translate(textOf(format)).form + quote;
    const message = `A date format is in quotes, and has % codes. Write ${form}.`;
    return mistake(format, message, [edit(format, form)]);
  });
}

function quotedFormat(string: Word): Mistake | undefined {
  const format = contentOf(string);
  const quoted = (text: string): string => string.text.charAt(0) + text + string.text.charAt(0);
  if (!/[A-Za-z]/.test(format)) return undefined;
  if (format.search(CODE) >= 0 && !LEFT_OVER.test(format)) {
    const [wrong, right, why] = SWAPS.find(([pattern]) => pattern.test(format)) ?? [];
    if (!wrong || !right) return undefined;
    const form = quoted(format.replace(wrong, right));
    const message = `${why} Write ${form}.`;
    return { ...mistake(string, message, [edit(string, form)]), severity: 'warning' };
  }
  const { form, isKnown, isCertain } = translate(format);
  const cause = 'A date format is written with % codes, and other letters are printed as they are.';
  if (!isKnown) return mistake(string, `${cause} For 2030-12-31, write ${quoted('%Y-%m-%d')}.`);
  const fix = [edit(string, quoted(form))];
  return { ...mistake(string, `${cause} Write ${quoted(form)}.`, fix), isGuess: !isCertain };
}

function translate(format: string): { form: string; isKnown: boolean; isCertain: boolean } {
  const pieces: string[] = format.match(PIECE) ?? [];
  const hasHalfDay = pieces.some((piece) => CODES.get(piece) === '%p');
  // PHP has one letter for each, and pads them.
  const isPadded = pieces.includes('Y') || pieces.includes('i');
  let isKnown = true;
  let isCertain = true;
  let at = -1;
  const form = format.replace(PIECE, (piece) => {
    at++;
    if (/^['[]/.test(piece)) return piece.slice(1, -1);
    if (/^%.$/.test(piece)) return piece;
    const letters = piece.replace('%', '');
    const isInTime = /^%?h/i.test(pieces[at - 1] ?? '') || /^%?s/i.test(pieces[at + 1] ?? '');
    if (/^mm?$/i.test(letters) && isInTime) return '%M';
    const isWholeDay = letters.startsWith('h') && !hasHalfDay;
    const code = CODES.get(isWholeDay ? letters.toUpperCase() : letters);
    isKnown &&= !!code;
    isCertain &&= !isWholeDay && !UNCERTAIN.includes(letters);
    return (isPadded ? code?.replace('-', '') : code) ?? piece;
  });
  return { form, isKnown, isCertain };
}
