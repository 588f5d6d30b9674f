import type { Severity } from '../../diagnostics/Diagnostic.js';
import { shorten } from '../../diagnostics/wording.js';
import type { Edit } from '../../kinds/Rule.js';
import { rangeOf, type Range } from '../../syntax/Range.js';
import { textOf, type Word } from '../../syntax/Word.js';

/** What a finder finds in one file. */
export interface Mistake extends Range {
  message: string;
  fix?: Edit[];
  /** The template may be right, or have another repair, so the edits are only a suggestion. */
  isGuess?: boolean;
  severity?: Severity;
  /** LiquidJS silently drops a part of the statement for it. */
  isDropped?: boolean;
  /** It is in how a value is written, so other finders cannot tell that value for what it is. */
  hidesValue?: boolean;
  /** It says only what is dropped. A mistake that starts no later says why. */
  isSymptom?: boolean;
}

/** A mistake in the braces or the name of a tag, which makes LiquidJS misread what is around it. */
export interface Typo extends Mistake {
  /** The best guess at what was meant, so that the rest can be checked. `fix` is set only when it is certain. */
  repair: Edit[];
  /** Where it is reported, if that is not where it is repaired. */
  shownAt?: Range;
  /** LiquidJS prints it as text, so it cannot be the reason why a template does not parse. */
  isText?: boolean;
}

const MAX_SHOWN = 120;

/** A range, or the words that make one. */
type Where = Range | readonly Range[];

export function mistake(where: Where, message: string, fix?: Edit[]): Mistake {
  const { start, end } = 'start' in where ? where : rangeOf(where);
  return { start, end, message, fix };
}

export function edit(where: Where, text: string): Edit {
  const { start, end } = 'start' in where ? where : rangeOf(where);
  return { start, end, text };
}

/** Code for a message: in quotes, on one line, and not too long. */
export function shown(code: string | readonly Word[]): string {
  const line = (typeof code === 'string' ? code : textOf(code)).replace(/\s*\n\s*/g, ' ');
  return `"${shorten(line, MAX_SHOWN)}"`;
}

/** A habit with a known Liquid form. That form is also the fix, if nothing else can be meant. */
export function rewrite(where: Where, cause: string, form: string, isCertain = true): Mistake {
  const fix = isCertain ? [edit(where, form)] : undefined;
  return mistake(where, `${cause} Write ${shown(form)}.`, fix);
}

/** A habit whose Liquid form has a filter, in a place where no filter may stand. */
export function assignFirst(where: Where, cause: string, form: string): Mistake {
  const assignment = shown(`assign value = ${form}`);
  return mistake(where, `${cause} First write ${assignment}, and use "value" here.`);
}
