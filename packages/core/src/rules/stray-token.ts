import { isInside } from '../diagnostics/Location.js';
import type { Rule } from '../kinds/Rule.js';
import { mistakesOf, type CodeContext } from './code/CodeContext.js';

const ADVICE = "Put a name that has spaces in brackets and quotes, as in ['Feature HD'].";
const STRINGS = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g;
const TWO_WORDS_IN_BRACKETS = /\[\s*[^\s[\]()]+\s+[^\s\]]/;

export const strayToken: Rule = {
  name: 'stray-token',
  about: 'LiquidJS silently ignores a part of a tag or an output.',
  severity: 'error',
  *check(context) {
    const { analysis, writtenAt } = context as CodeContext;
    yield* mistakesOf('stray-token', context);
    const loops = analysis.tags.filter(({ name }) => name === 'for' || name === 'tablerow');
    for (const location of analysis.ignored) {
      const text = writtenAt(location);
      let advice = /^(?:[=!<>]|(?:and|or|contains|not)$)/.test(text)
        ? 'A value must follow it.'
        : ADVICE;
      if (text.includes('|') && loops.some((loop) => isInside(location, loop.location)))
        advice = 'A loop takes no filters: assign the filtered list first.';
      yield { message: `LiquidJS ignores "${text}" here. ${advice}`, location };
    }
    for (const { text, location } of analysis.references) {
      if (text.includes(' ') && TWO_WORDS_IN_BRACKETS.test(text.replace(STRINGS, "''"))) {
        yield {
          message: `LiquidJS reads only the first word in these brackets. ${ADVICE}`,
          location,
        };
      }
    }
  },
};
