import type { Rule } from '@liquid-pipette/core';
import { definedNames } from './definedNames.js';
import { writtenPlaceholders } from './writtenPlaceholders.js';

const OPEN_RAW = /\{%-?\s*raw\s*-?%\}(?![^]*endraw)/;

export const ntpWrongDelimiter: Rule = {
  name: 'ntp-wrong-delimiter',
  about: 'A Connect value is in {{ }}, which is left for Hybrik. It needs {# #}.',
  severity: 'error',
  *check(context) {
    const { source } = context;
    if (!source.text.includes('{{')) return;
    const { names } = definedNames(context);
    for (const { content, start, end, isLiquid } of writtenPlaceholders(context, names)) {
      if (!isLiquid || OPEN_RAW.test(source.text.slice(0, start))) continue;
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
