import type { Severity } from '../../diagnostics/Diagnostic.js';
import { shorten } from '../../diagnostics/wording.js';
import type { Edit } from '../../kinds/Rule.js';
import type { Range } from '../../syntax/Range.js';

/** What a finder finds in one file. */
export interface Mistake extends Range {
  message: string;
  fix?: Edit[];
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
  /** LiquidJS prints it as text, so it cannot be the reason why a template does not parse. */
  isText?: boolean;
}

const MAX_SHOWN = 120;

export function mistake({ start, end }: Range, message: string, fix?: Edit[]): Mistake {
  return { start, end, message, fix };
}

export function edit({ start, end }: Range, text: string): Edit {
  return { start, end, text };
}

/** Code for a message: in quotes, on one line, and not too long. */
export function shown(code: string): string {
  const line = code.replace(/\s*\n\s*/g, ' ');
  return `"${shorten(line, MAX_SHOWN)}"`;
}

/** A habit with a known Liquid form. That form is also the fix, if nothing else can be meant. */
export function rewrite(range: Range, cause: string, form: string, isCertain = true): Mistake {
  const fix = isCertain ? [edit(range, form)] : undefined;
  return mistake(range, `${cause} Write ${shown(form)}.`, fix);
}

/** A habit whose Liquid form has a filter, in a place where no filter may stand. */
export function assignFirst(range: Range, cause: string, form: string): Mistake {
  const assignment = shown(`assign value = ${form}`);
  return mistake(range, `${cause} First write ${assignment}, and use "value" here.`);
}
