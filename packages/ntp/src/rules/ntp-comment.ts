import type { Location, Rule, RuleContext } from '@liquid-pipette/core';
import { documentOf } from '@liquid-pipette/core/internal';

export const ntpComment: Rule = {
  name: 'ntp-comment',
  about: 'Words in {# #} are read as a value to print, and not as a comment.',
  severity: 'warning',
  check: (context) =>
    intendedComments(context).map((location) => ({
      message:
        'In an NTP template {# #} prints a value. For a comment, write {% comment %}…{% endcomment %}.',
      location,
      explainsOthers: true,
    })),
};

const WORD = String.raw`[\p{L}\d][\p{L}\d'’-]*[:,.]?`;
const START_OF_NEXT_WORD = String.raw`(?!(?:and|or|contains)\s)[\p{L}\d(]`;
/** A marker such as TODO, or two words with no operator between them. */
const PROSE = new RegExp(
  String.raw`^\s*(?:(?:TODO|FIXME|NOTE)\b|${WORD}\s+${START_OF_NEXT_WORD})`,
  'u',
);

/** Outputs that start as a sentence does, which no expression can. */
function intendedComments(context: RuleContext): Location[] {
  return documentOf(context)
    .own.outline.statements.filter(({ tag, isClosed }) => !tag && isClosed)
    .filter(({ code }) => PROSE.test(code) && !/^\s*not\s/.test(code))
    .map(({ start, end }) => context.source.locate(start, end));
}
