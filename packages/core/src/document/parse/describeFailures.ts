import type { Liquid } from 'liquidjs';
import type { Location } from '../../diagnostics/Location.js';
import type { SourceText } from '../../diagnostics/SourceText.js';
import type { RuleContext } from '../../kinds/Rule.js';
import { nameInLiquid } from '../../language/filters.js';
import { TAGS } from '../../language/tags.js';
import type { ParseFailure } from '../../liquidjs/ParseFailure.js';
import { sortUnknownTags } from './unknownTags.js';
import { usualFormOfOutput, usualFormOfTag } from './usualForm.js';

export type Flaw = RuleContext['flaws'][number];

export const MAX_ERRORS = 100;
const ELSIF_HINT = ' Liquid spells it "elsif".';
const NO_OPENER_HINT = ' It has no opening tag here. Add one, or remove this tag.';
const ELSE_HINT = ' An "else" takes no condition: use "elsif".';
const ELSE_WITH_CONDITION = /^\W*else\s+[^\s%-]/;

/** Every unknown tag and curly quote, the first of the other errors, and a count of the rest. */
export function describeFailures(
  failures: readonly ParseFailure[],
  misquoted: readonly Flaw[],
  source: SourceText,
  liquid: Liquid,
): { flaws: Flaw[]; rejected: Map<Flaw, number> } {
  const rejected = new Map<Flaw, number>();
  const { unknown, others } = sortUnknownTags(failures, liquid);
  const escaped = misquoted.filter(({ rule }) => rule === 'syntax');
  const startOf = (error: ParseFailure | Flaw): number =>
    'location' in error ? error.location.start : error.start;
  const errors = [...escaped, ...others]
    .sort((a, b) => startOf(a) - startOf(b))
    .filter((error, at, all) => !at || startOf(error) !== startOf(all[at - 1] ?? error));

  const isMisquoted = ({ start, end }: ParseFailure): boolean =>
    misquoted.some(({ location }) => location.start >= start && location.start < end);

  const shown = errors.slice(0, MAX_ERRORS + 1).map((error): Flaw => {
    if ('location' in error) return error;
    const message = error.message + hintFor(error, source.text, liquid);
    const flaw: Flaw = { rule: 'syntax', message, location: locate(error, source) };
    if (error.kind === 'invalid' && !isMisquoted(error)) rejected.set(flaw, error.start);
    return flaw;
  });
  const firstHidden = shown[MAX_ERRORS];
  if (firstHidden) {
    const count = errors.length - MAX_ERRORS;
    const rest = count === 1 ? '1 more syntax error is' : `${count} more syntax errors are`;
    shown[MAX_ERRORS] = {
      rule: 'syntax',
      message: `${rest} not shown, from here on.`,
      location: firstHidden.location,
    };
  }
  const flaws = [
    ...misquoted.filter(({ rule }) => rule !== 'syntax'),
    ...unknown.map(({ first, hint, undeclared }): Flaw => {
      const location = locate(first, source);
      return { rule: 'syntax', message: first.message + hint, location, undeclared };
    }),
    ...shown,
  ];
  return { flaws, rejected };
}

/** Only the first line is underlined. */
function locate(failure: ParseFailure, source: SourceText): Location {
  const { start, end } = failure.detail ?? failure;
  const lineEnd = source.text.slice(start, end).search(/[\r\n]/);
  const last = Math.max(lineEnd < 0 ? end : start + lineEnd, start + 1);
  return source.locate(start, Math.min(last, source.text.length));
}

function hintFor(failure: ParseFailure, text: string, liquid: Liquid): string {
  const { options } = liquid;
  const { tagDelimiterLeft: left, tagDelimiterRight: right, outputDelimiterRight } = options;
  const { kind, name, start, end, isLine } = failure;
  switch (kind) {
    case 'open-tag':
    case 'open-output':
      return ` End it with "${kind === 'open-tag' ? right : outputDelimiterRight}", and close its quotes.`;
    case 'open-block':
      return isLine ? ` Add a line with "end${name}".` : ` Add ${left} end${name} ${right}.`;
    case 'unknown-tag':
      return nameInLiquid(TAGS, name) === 'elsif' ? ELSIF_HINT : NO_OPENER_HINT;
    case 'invalid':
      if (ELSE_WITH_CONDITION.test(text.slice(start, end))) return ELSE_HINT;
      if (name) return usualFormOfTag(name, liquid, isLine);
      return end > start && text.startsWith(options.outputDelimiterLeft, start)
        ? usualFormOfOutput(liquid)
        : '';
  }
}
