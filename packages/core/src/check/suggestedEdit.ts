import type { Edit, Problem } from '../kinds/Rule.js';
import { escapeRegExp } from '../patterns.js';

/** As `didYouMean` ends a message about a name. */
const SUGGESTION = /"([^"]+)"[^"]* Did you mean "([^"]+)"\?/;
const PLAIN_NAME = /^[A-Za-z_][\w-]*$/;
const PLAIN_PATH = /^[A-Za-z_][\w-]*(?:\.[\w-]+)*$/;

/**
 * The edit that takes a finding's "Did you mean". There is none if the misspelt name is not in the
 * underlined text, as when it comes from a variable.
 */
export function suggestedEdit(text: string, { message, location }: Problem): Edit | undefined {
  const [, wrong, meant] = SUGGESTION.exec(message) ?? [];
  if (!wrong || !meant) return undefined;
  const underlined = text.slice(location.start, location.end);
  const [only, other] = underlined.matchAll(
    new RegExp(`(?<![\\w-])${escapeRegExp(wrong)}(?![\\w-])`, 'g'),
  );
  if (!only || other) return undefined;
  const start = location.start + only.index;
  const end = start + wrong.length;
  const before = text.charAt(start - 1);
  const isQuoted = before === "'" || before === '"';
  if (/['"\\]/.test(meant)) return undefined;
  const form = before === '.' ? PLAIN_NAME : PLAIN_PATH;
  if (isQuoted || form.test(meant)) return { start, end, text: meant };
  return before === '.' ? { start: start - 1, end, text: `['${meant}']` } : undefined;
}
