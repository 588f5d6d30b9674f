import type { Rule } from '@liquid-pipette/core';
import { documentOf } from '@liquid-pipette/core/internal';
import { definedNames } from './definedNames.js';
import { writtenPlaceholders } from './writtenPlaceholders.js';

export const ntpWrongDelimiter: Rule = {
  name: 'ntp-wrong-delimiter',
  about: 'A Connect value is in {{ }}, which is left for Hybrik. It needs {# #}.',
  severity: 'error',
  *check(context) {
    const { source } = context;
    if (!source.text.includes('{{')) return;
    const { names } = definedNames(context);
    const raw = documentOf(context).own.outline.statements.flatMap(({ content }) => content ?? []);
    for (const { content, start, end, isLiquid } of writtenPlaceholders(context, names)) {
      if (!isLiquid || raw.some((range) => range.start <= start && start < range.end)) continue;
      yield {
        message: `Connect leaves {{ }} for Hybrik, which does not know this value. Write {# ${content} #}.`,
        location: source.locate(start, end),
        fix: [
          { start, end: start + 2, text: '{#' },
          { start: end - 2, end, text: '#}' },
        ],
      };
    }
  },
};
