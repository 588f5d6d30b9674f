import type { Rule } from '@liquid-pipette/core';
import { definedNames } from './definedNames.js';
import { writtenPlaceholders } from './writtenPlaceholders.js';

export const ntpWrongDelimiter: Rule = {
  name: 'ntp-wrong-delimiter',
  about: 'A Connect path is in {{ }}, which belongs to Hybrik.',
  severity: 'error',
  *check(context) {
    const { source } = context;
    if (!source.text.includes('{{')) return;
    for (const { content, start, end, isLiquid } of writtenPlaceholders(
      context,
      definedNames(context).names,
    )) {
      const before = source.text.slice(0, start);
      const inRaw = before.search(/\{%-?\s*raw\s*-?%\}(?![^]*endraw)/) >= 0;
      if (!isLiquid || inRaw) continue;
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
