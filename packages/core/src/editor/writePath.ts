import { formatPath, writeString } from '../selection/formatPath.js';

/** The ways to write a name, by the form that its place asks for. */
export const WRITERS = {
  step: writeStep,
  start: writeStart,
  brackets: writeBrackets,
  key: (name: string, quote: string): string => `[${writeString(name, quote)}`,
  name: (name: string, quote: string): string => writeString(name, quote).slice(1, -1),
};

function writeBrackets(name: string, quote: string): string {
  return `[${writeString(name, quote)}]`;
}

/** A step after a value: a dot and the name, or brackets where the name needs them. */
function writeStep(name: string, quote: string, allowsDollar: boolean): string {
  const isBare = formatPath(['a', name]) === `a.${name}` && (allowsDollar || !name.includes('$'));
  return isBare ? `.${name}` : writeBrackets(name, quote);
}

/** The name at the start of a path, where `true` and its kin need brackets too. */
export function writeStart(name: string, quote: string, allowsDollar: boolean): string {
  const isBare = formatPath([name]) === name && (allowsDollar || !name.includes('$'));
  return isBare ? name : writeBrackets(name, quote);
}
