import type { Location, Rule, RuleContext } from '@liquid-pipette/core';

export const ntpComment: Rule = {
  name: 'ntp-comment',
  about: 'Words in {# #} are taken for a value, and not for a comment.',
  severity: 'warning',
  check: (context) =>
    intendedComments(context).map((location) => ({
      message:
        'In an NTP template {# #} prints a value. For a comment, write {% comment %}…{% endcomment %}.',
      location,
      explainsOthers: true,
    })),
};

const PROSE =
  /^\s*(?:(?:TODO|FIXME|NOTE)\b|[\p{L}\d][\p{L}\d'’-]*[:,.]?\s+(?!(?:and|or|contains)\s)[\p{L}\d(])/u;

/** Outputs that start as a sentence does, which no expression can. */
function intendedComments({ source, literalText }: RuleContext): Location[] {
  return [...source.text.matchAll(/\{#-?([^]*?)#\}/g)]
    .filter(([, content = '']) => PROSE.test(content) && !/^\s*not\s/.test(content))
    .filter(({ index }) => !literalText().some(({ start, end }) => start <= index && index < end))
    .filter(({ index }) => !/\{%-?\s*comment\b(?![^]*endcomment)/.test(source.text.slice(0, index)))
    .map((match) => source.locate(match.index, match.index + match[0].length));
}
