import type { Location, Rule, RuleContext } from '@liquid-pipette/core';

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
const OPEN_COMMENT = /\{%-?\s*comment\b(?![^]*endcomment)/;

/** Outputs that start as a sentence does, which no expression can. */
function intendedComments({ source, literalText }: RuleContext): Location[] {
  return [...source.text.matchAll(/\{#-?([^]*?)#\}/g)]
    .filter(([, content = '']) => PROSE.test(content) && !/^\s*not\s/.test(content))
    .filter(({ index }) => !literalText().some(({ start, end }) => start <= index && index < end))
    .filter(({ index }) => !OPEN_COMMENT.test(source.text.slice(0, index)))
    .map((match) => source.locate(match.index, match.index + match[0].length));
}
