import type { Liquid } from 'liquidjs';
import type { Location } from '../diagnostics/Location.js';
import type { SourceText } from '../diagnostics/SourceText.js';
import type { RuleContext } from '../kinds/Rule.js';
import { nameInLiquid } from '../language/filters.js';
import { TAGS } from '../language/tags.js';
import type { Fault } from '../liquidjs/Fault.js';
import { findHabit } from './code/findHabit.js';
import { placeOf } from './code/findPlaces.js';
import { readStatement } from './code/Statement.js';
import { sortUnknownTags } from './unknownTags.js';
import { usualFormOfOutput, usualFormOfTag } from './usualForm.js';

export type Flaw = RuleContext['flaws'][number];

export const MAX_ERRORS = 100;
const ELSIF_HINT = ' Liquid spells it "elsif".';
const NO_OPENER_HINT = ' It has no opening tag here. Add one, or remove this tag.';
const ELSE_HINT = ' An "else" takes no condition: use "elsif".';
const ELSE_WITH_CONDITION = /^\W*else\s+[^\s%-]/;

/** Every unknown tag and curly quote, the first of the other errors, and a count of the rest. */
export function describeFaults(
  faults: readonly Fault[],
  misquoted: readonly Flaw[],
  source: SourceText,
  liquid: Liquid,
): Flaw[] {
  const { unknown, others } = sortUnknownTags(faults, liquid);
  const escaped = misquoted.filter(({ rule }) => rule === 'syntax');
  const startOf = (error: Fault | Flaw): number =>
    'location' in error ? error.location.start : error.start;
  const errors = [...escaped, ...others]
    .sort((a, b) => startOf(a) - startOf(b))
    .filter((error, at, all) => !at || startOf(error) !== startOf(all[at - 1] ?? error));

  const isMisquoted = ({ start, end }: Fault): boolean =>
    misquoted.some(({ location }) => location.start >= start && location.start < end);

  const shown = errors.slice(0, MAX_ERRORS + 1).map((error): Flaw => {
    if ('location' in error) return error;
    const explained = isMisquoted(error) ? undefined : asHabit(error, source, liquid);
    if (explained) return explained;
    const message = error.message + hintFor(error, source.text, liquid);
    return { rule: 'syntax', message, location: locate(error, source) };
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
  return [
    ...misquoted.filter(({ rule }) => rule !== 'syntax'),
    ...unknown.map(({ first, hint, undeclared }): Flaw => {
      const location = locate(first, source);
      return { rule: 'syntax', message: first.message + hint, location, undeclared };
    }),
    ...shown,
  ];
}

/** LiquidJS says where it gave up. This says what the author wrote, and what to write. */
function asHabit(fault: Fault, source: SourceText, liquid: Liquid): Flaw | undefined {
  if (fault.kind !== 'invalid') return undefined;
  const place = placeOf(source.text, fault, liquid, fault.isLine);
  const found = findHabit(readStatement(source.text, place, liquid));
  if (!found) return undefined;
  const { message, start, end, fix } = found;
  return { rule: 'syntax', message, location: source.locate(start, end), ...(fix && { fix }) };
}

/** Only the first line is underlined. */
function locate(fault: Fault, source: SourceText): Location {
  const { start, end } = fault.detail ?? fault;
  const lineEnd = source.text.slice(start, end).search(/\r?\n/);
  const last = Math.max(lineEnd < 0 ? end : start + lineEnd, start + 1);
  return source.locate(start, Math.min(last, source.text.length));
}

function hintFor(fault: Fault, text: string, liquid: Liquid): string {
  const { options } = liquid;
  const { tagDelimiterLeft: left, tagDelimiterRight: right, outputDelimiterRight } = options;
  const { kind, name, start, end, isLine } = fault;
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
