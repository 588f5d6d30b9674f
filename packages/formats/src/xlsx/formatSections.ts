import { format, getFormatFromId, tokenize } from 'numfmt';

export type Token = ReturnType<typeof tokenize>[number];

/** The parts of a number format between its semicolons, without what only lays a value out. */
export interface Sections {
  numbers: Token[][];
  text?: Token[];
  /** The section for numbers that a value gets, or -1 if it meets no condition. */
  indexFor(value: number): number;
}

const LAYOUT = new Set(['COLOR', 'CONDITION', 'SKIP', 'FILL', 'DBNUM', 'NATNUM', 'MODIFIER']);
/** East Asian formats that are a time in one locale and a date in another. */
const TIME_OR_DATE = new Set([34, 35, 52, 53, 55, 56]);
/** The Western formats that match the Thai ones from 71 on. */
const THAI = [14, 15, 16, 17, 20, 21, 22, 45, 46, 47, 14];

export function builtInPattern(id: number): string {
  if (TIME_OR_DATE.has(id)) return '[<1]h:mm:ss;yyyy-mm-dd';
  if (id === 32 || id === 33) return 'h:mm:ss';
  if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return 'yyyy-mm-dd';
  return getFormatFromId(THAI[id - 71] ?? id) || 'General';
}

export function sectionsOf(pattern: string): Sections {
  const all: Token[][] = [[]];
  for (const token of tokenize(pattern)) {
    if (token.type === 'BREAK') all.push([]);
    else all.at(-1)?.push(token);
  }
  const text = all.find((tokens) => has(tokens, 'TEXT'));
  const numbers = all.slice(0, 3).filter((tokens) => tokens !== text);
  const conditions = numbers.map((tokens) => tokens.find(({ type }) => type === 'CONDITION')?.raw);
  // numfmt does not tell which section it takes, so each is made to print its own index.
  const probe = conditions.map((condition = '', at) => `${condition}"${at}"`).join(';');
  const hasConditions = conditions.some(Boolean);
  const content = (tokens: Token[]): Token[] => tokens.filter(({ type }) => !LAYOUT.has(type));
  return {
    numbers: numbers.map(content),
    text: text && content(text),
    // The other sections show a sign by brackets or by colour alone, and 0 as a dash.
    indexFor: (value) => (hasConditions ? Number(/\d/.exec(show(probe, value)) ?? -1) : 0),
  };
}

export function has(tokens: readonly Token[], ...types: string[]): boolean {
  return tokens.some(({ type }) => types.includes(type));
}

export function patternOf(tokens: readonly Token[]): string {
  return tokens.map(({ raw }) => raw).join('');
}

export function show(pattern: string, value: number | string): string {
  return format(pattern, value, { nbsp: false, throws: false }).trim();
}
