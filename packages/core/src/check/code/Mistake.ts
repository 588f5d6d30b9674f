import type { Severity } from '../../diagnostics/Diagnostic.js';
import type { SourceText } from '../../diagnostics/SourceText.js';
import { shorten } from '../../diagnostics/wording.js';
import type { Edit } from '../../kinds/Rule.js';
import type { CodeProblem, CodeRuleName } from '../../rules/code/CodeContext.js';
import type { Range } from '../../syntax/Range.js';

export interface Mistake extends Range {
  /** The rule that reports it if the code parses. Otherwise `syntax` does. */
  rule: CodeRuleName;
  message: string;
  fix?: Edit[];
  severity?: Severity;
}

const MAX_SHOWN = 120;

export function mistake(
  rule: CodeRuleName,
  { start, end }: Range,
  message: string,
  fix?: Edit[],
): Mistake {
  return { rule, start, end, message, fix };
}

/** Code that is written as in another language. */
export function habit(range: Range, message: string, fix?: Edit[]): Mistake {
  return mistake('foreign-syntax', range, message, fix);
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
  return habit(range, `${cause} Write ${shown(form)}.`, fix);
}

/** A habit whose Liquid form has a filter, in a place where no filter may stand. */
export function assignFirst(range: Range, cause: string, form: string): Mistake {
  const assignment = shown(`assign value = ${form}`);
  return habit(range, `${cause} First write ${assignment}, and use "value" here.`);
}

/** @param isChecked It is the file that is checked, which alone can be fixed. */
export function toProblem(found: Mistake, source: SourceText, isChecked: boolean): CodeProblem {
  const { rule, message, severity, fix, start, end } = found;
  const problem: CodeProblem = { rule, message, severity, location: source.locate(start, end) };
  return fix && isChecked ? { ...problem, fix } : problem;
}
